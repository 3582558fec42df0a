* A made-up workshop. The best plan is 4 tables and 2 chairs, for a profit of 16.
NAME workshop
OBJSENSE MAX
ROWS
 N profit
 L wood
 L hours
COLUMNS
 tables profit 3 wood 1
 tables hours 2
 chairs profit 2 wood 1
 chairs hours 1
RHS
 limits wood 6 hours 10
ENDATA
