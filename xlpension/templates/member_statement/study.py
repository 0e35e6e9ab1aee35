"""What will one person, or each person on a roster, receive from all their pensions?"""

import pandas as pd

from xlpension.templates.common.checks import checks_table
from xlpension.templates.member_statement import valuation
from xlpension.templates.member_statement.checks import comparisons
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.templates.member_statement.options import options_table
from xlpension.templates.member_statement.person import Person
from xlpension.templates.member_statement.pillars import pillars_table
from xlpension.templates.member_statement.roster import roster_table
from xlpension.templates.member_statement.steps import steps_table
from xlpension.text import join


def study(inputs: Inputs) -> dict[str, pd.DataFrame]:
    person = Person(inputs)
    entitlement = person.life.entitlement
    paid = {f"{payer}_contributions": amount for payer, amount in entitlement.payments.total()._asdict().items()}
    note = join((caveat.text for caveat in valuation.caveats(person.members, entitlement) if caveat.concerned[0]), " ")
    return {
        "statement": pd.DataFrame({**valuation.figures(inputs, person.life), **paid, "note": [note]}),
        "steps": steps_table(person),
        "options": options_table(person),
        "pillars": pillars_table(person),
        "flows": person.flows_table(),
        "roster": roster_table(inputs),
        "checks": checks_table(comparisons(person)),
    }
