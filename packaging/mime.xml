<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-steelyard">
    <comment>Steelyard project</comment>
    <icon name="steelyard"/>
    <glob pattern="*.steelyard"/>
  </mime-type>
  <mime-type type="text/x-steelyard-model">
    <comment>Optimization model</comment>
    <sub-class-of type="text/plain"/>
    <icon name="steelyard"/>
    <!-- Tracker music and Modula-2 end in .mod too; at equal weight, the content decides. -->
    <glob pattern="*.mod"/>
    <glob pattern="*.mps"/>
    <magic priority="60">
      <match type="string" offset="0:4096" value="var "/>
      <match type="string" offset="0:4096" value="param "/>
      <match type="string" offset="0:4096" value="minimize "/>
      <match type="string" offset="0:4096" value="maximize "/>
    </magic>
  </mime-type>
</mime-info>
