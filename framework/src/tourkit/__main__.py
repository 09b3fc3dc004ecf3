from tourkit._cli.app import main

main()
