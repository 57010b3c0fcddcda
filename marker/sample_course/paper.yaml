title: Sample problem sheet
questions:
  - tie-rod             # yours, in question_bank/
  - simple-beam         # yours too, in Python
  - four-support-beam   # built in; 'marker list' shows the rest
