from xlpension.cli import main

main()
