"""One cohort-component engine for every scheme.

People are counted on 1 January by sex and exact age, and members also by whole years of service. They join at the
start of a year and leave at its end. A scheme says who joins and leaves; its statute says what they are owed.
"""
