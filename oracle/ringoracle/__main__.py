from ringoracle.cli import main

main()
