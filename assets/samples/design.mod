# Designing the cheapest water tank
#
# A closed cylindrical tank must hold 20 cubic metres. Steel plate comes only in
# whole millimetres, and a taller or wider tank needs a thicker wall. Choose the
# radius, the height and the plate. The figures are made up.

param pi := 4 * atan(1);
param volume := 20;             # cubic metres
param steel_price := 14;        # per square metre and millimetre of thickness
param weld_price := 35;         # per metre of seam
param ground_price := 90;       # per square metre that the tank stands on
param strength := 1.1;          # the height times radius that a millimetre of wall can bear

var radius "Radius, m" >= 0.5, <= 3;
var height "Height, m" >= 1, <= 6;
var wall "Wall plate, mm" integer >= 3, <= 12;
var ends "Floor and roof plate, mm" integer >= 3, <= 12;

var steel "Cost of steel" = steel_price * (2*pi*radius*height*wall + 2*pi*radius^2*ends);
var welding "Cost of welding" = weld_price * (4*pi*radius + height);
var ground "Cost of ground" = ground_price * pi * radius^2;

minimize cost: steel + welding + ground;

subject to holds "Holds the water": pi * radius^2 * height >= volume;
subject to pressure "The wall bears the water": height * radius <= strength * wall;
subject to sag "The roof does not sag": ends >= 2.5 * radius;
