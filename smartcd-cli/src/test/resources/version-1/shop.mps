NAME SHOP
OBJSENSE MAX
ROWS
 N gain
 L wood
 L hours
COLUMNS
 chair gain 3 wood 1
 chair hours 2
 desk gain 5 wood 3
 desk hours 1
RHS
 rhs wood 9 hours 8
ENDATA
