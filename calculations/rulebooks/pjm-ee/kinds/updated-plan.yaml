like: initial-plan
label: Updated M&V Plan
order: 20
rule: Manual 18B §3.3, §5.1.2
help: >-
  For each later auction or FRR plan: without one, a resource cannot be offered in it.
  It starts as a copy of your last approved plan, and the portal writes its cover page of changes.
follows: [initial-plan, updated-plan]

sections:
  - key: status
    title: Project status
    group: Project
    rule: Manual 18B §3.3; RAA Schedule 6 §L.5
    help: The portal lists what you have changed. Say here why.
    questions:
      - key: stage
        type: choice
        label: How far has the project come?
        carried_over: false
        choices: {planned: Installation has not begun, under_way: Installation is under way, installed: All is installed}
      - key: changes
        label: What has changed since the last plan, in the project and in its demand and energy reductions?
        help: Say so if nothing has.
        carried_over: false
      - key: baseline_adjustments
        label: Which adjustments have you made to the baseline?
        help: Say so if there are none.
        carried_over: false
  - notice
  - project
  - schedule
  - methodology
  - measurement
  - method-requirements
