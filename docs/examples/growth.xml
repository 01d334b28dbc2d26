<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model id="growth">
    <listOfUnitDefinitions>
      <unitDefinition id="per_hour">
        <listOfUnits>
          <unit kind="second" exponent="-1" multiplier="0.000277777778"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfParameters>
      <parameter id="mu" value="0.7" units="per_huor"/>
    </listOfParameters>
  </model>
</sbml>
