from lrrepro.cli import main

main()
