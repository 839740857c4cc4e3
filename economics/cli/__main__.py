from economics.cli import main

raise SystemExit(main())
