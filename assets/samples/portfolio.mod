# A portfolio of at most three funds
#
# Find the least risky mix that is expected to return 6% a year. To keep it easy
# to manage, hold at most three funds, and at least 10% of any fund that is held.
# The figures are made up.

set FUNDS;

param expected {FUNDS};                       # yearly return, per cent
param volatility {FUNDS} > 0;                 # its standard deviation
param correlation {FUNDS, FUNDS} >= -1, <= 1;
param target := 6;
param most_funds := 3;
param least_share := 0.1;

var share "Share of the money" {FUNDS} >= 0, <= 1;
var held "1 if the fund is held" {FUNDS} binary;

minimize variance:
    sum {f in FUNDS, g in FUNDS}
        correlation[f,g] * volatility[f] * volatility[g] * share[f] * share[g];

subject to invested: sum {f in FUNDS} share[f] = 1;
subject to enough_return: sum {f in FUNDS} expected[f] * share[f] >= target;
subject to few_funds: sum {f in FUNDS} held[f] <= most_funds;
subject to only_if_held {f in FUNDS}: share[f] <= held[f];
subject to worth_holding {f in FUNDS}: share[f] >= least_share * held[f];

data;

param: FUNDS:    expected  volatility :=
       bonds        3.1        4.5
       credit       4.6        7.5
       property     6.2       14.0
       shares       7.8       16.0
       emerging     9.1       23.0
       gold         3.8       15.0 ;

param correlation:
             bonds  credit  property  shares  emerging  gold :=
  bonds       1.00    0.55      0.15   -0.10     -0.05  0.20
  credit      0.55    1.00      0.40    0.45      0.40  0.10
  property    0.15    0.40      1.00    0.55      0.45  0.05
  shares     -0.10    0.45      0.55    1.00      0.70  0.00
  emerging   -0.05    0.40      0.45    0.70      1.00  0.15
  gold        0.20    0.10      0.05    0.00      0.15  1.00 ;
