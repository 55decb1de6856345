- key: schedule
  title: Schedule
  group: Project
  rule: Manual 18B §3.1.3
  help: >-
    Your post-installation reports are held to this timeline. M&V work that is not done by it takes the resource's
    final value to zero (§5.1.4).
  questions:
    - key: activities
      type: table
      label: Installation and M&V activities
      columns:
        - {key: activity, type: text, label: Activity}
        - key: kind
          type: choice
          label: Kind
          choices: {installation: Installation, baseline: Baseline M&V, post_installation: Post-installation M&V}
        - {key: starts, type: date, label: Starts}
        - {key: ends, type: date, label: Ends}
