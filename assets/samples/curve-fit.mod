# Fitting a cycle of unknown length
#
# Readings taken on scattered days rise and fall in a cycle. Which wave fits them
# best? The squared error has a dip for every period that roughly fits, and a
# local solver ends in whichever is nearest to its start. After solving, plot the
# objective along `speed` to see them. The readings are made up.

set DAYS;
param reading {DAYS};           # difference from the long-run mean
param pi := 4 * atan(1);

var height "Height of the wave" >= 0, <= 10;
var speed "Radians a day" >= 0.2, <= 2;
var phase "Phase on day 0" >= -pi, <= pi;

var period "Days in a cycle" = 2 * pi / speed;

minimize squared_error:
    sum {d in DAYS} (height * sin(speed * d + phase) - reading[d])^2;

data;

param: DAYS: reading :=
     0   2.4      1   4.2      3  -0.9      4  -3.5      6  -0.6
     9   2.7     10  -0.5     12  -3.9     15   4.1     17  -0.7 ;
