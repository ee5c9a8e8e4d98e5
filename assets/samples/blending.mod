# Blending fuel through one tank
#
# A depot buys three stocks and sells two grades of fuel, each with a limit on
# sulphur. Two of the stocks arrive through one tank and mix there, so the tank's
# sulphur content multiplies the flows out of it. That makes the model nonconvex:
# a local solver can stop at a plan that earns much less.

set POOLED;                     # stocks that go through the tank
set GRADES;

param cost {POOLED};            # per tonne
param sulphur {POOLED};         # per cent
param direct_cost;              # the stock that bypasses the tank
param direct_sulphur;
param price {GRADES};
param demand {GRADES};          # tonnes
param limit {GRADES};           # per cent of sulphur

var buy "Tonnes into the tank" {POOLED} >= 0;
var from_tank "Tonnes from the tank" {GRADES} >= 0;
var direct "Tonnes of the direct stock" {GRADES} >= 0;
var tank_sulphur "Sulphur in the tank, %"
    >= min {s in POOLED} sulphur[s], <= max {s in POOLED} sulphur[s];

var sold "Tonnes sold" {g in GRADES} = from_tank[g] + direct[g];

maximize profit:
    sum {g in GRADES} (price[g] * sold[g] - direct_cost * direct[g])
  - sum {s in POOLED} cost[s] * buy[s];

subject to tank_volume:
    sum {s in POOLED} buy[s] = sum {g in GRADES} from_tank[g];

subject to tank_mix:
    sum {s in POOLED} sulphur[s] * buy[s] = tank_sulphur * sum {g in GRADES} from_tank[g];

subject to quality {g in GRADES}:
    tank_sulphur * from_tank[g] + direct_sulphur * direct[g] <= limit[g] * sold[g];

subject to market {g in GRADES}: sold[g] <= demand[g];

data;

param: POOLED:  cost  sulphur :=
       sour      310    2.8
       sweet     640    0.6 ;

param direct_cost := 470;
param direct_sulphur := 1.9;

param: GRADES:  price  demand  limit :=
       heating    450     400    2.4
       marine     610     250    1.3 ;
