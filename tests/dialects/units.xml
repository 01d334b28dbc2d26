<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model id="made_up">
    <listOfUnitDefinitions>
      <unitDefinition id="per_hour">
        <listOfUnits>
          <unit kind="second" multiplier="3600" exponent="-1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="binding">
        <listOfUnits>
          <unit kind="litre"/>
          <unit kind="mole" scale="-9" exponent="-1"/>
          <unit kind="second" scale="-3" exponent="-1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="odd_area">
        <listOfUnits>
          <unit kind="metre" multiplier="3" exponent="2"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
  </model>
</sbml>
