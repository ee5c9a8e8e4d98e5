# A town's electricity, planned by what its residents care about
#
# The town needs 100 GWh a year. Each source has its cost, emissions, jobs and use
# of land. The four objectives take their weights from the study "Energy survey" in
# this project, whose items have the same names: see the Objectives tab.
# The figures are made up.

set SOURCES;
param demand := 100;            # GWh a year
param most {SOURCES};           # GWh a year
param price {SOURCES};          # thousands per GWh
param carbon {SOURCES};         # tonnes per GWh
param workers {SOURCES};        # jobs per GWh
param area {SOURCES};           # hectares per GWh
param steady {SOURCES};         # the share that can be relied on in any weather

var supply "GWh a year" {s in SOURCES} >= 0, <= most[s];

minimize cost "Thousands a year": sum {s in SOURCES} price[s] * supply[s];
minimize emissions "Tonnes a year": sum {s in SOURCES} carbon[s] * supply[s];
maximize local_jobs "People employed": sum {s in SOURCES} workers[s] * supply[s];
minimize land_use "Hectares": sum {s in SOURCES} area[s] * supply[s];

subject to enough "Meets the demand": sum {s in SOURCES} supply[s] = demand;
subject to reliable "Holds up in a still, dark week": sum {s in SOURCES} steady[s] * supply[s] >= 0.55 * demand;

data;
param: SOURCES:  most  price  carbon  workers  area  steady :=
  gas             70     52     420     0.25    1.3    1.0
  grid            60     68     260     0.20    1.4    0.9
  wind            35     58      25     0.40    2.1    0.2
  solar_farm      30     49      55     0.35    2.8    0.1
  rooftops        15    105      50     0.90    0.6    0.1
  hydro           10     80      30     0.40    2.4    0.8
  biogas          15    120     140     1.00    3.2    1.0
  geothermal      15    135      60     0.60    1.0    1.0 ;
