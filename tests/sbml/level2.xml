<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model id="second_level">
    <annotation>
      <old:unitDefinition xmlns:old="urn:example:old" id="ignored" units="nowhere"/>
    </annotation>
    <listOfUnitDefinitions>
      <unitDefinition id="time">
        <listOfUnits><unit kind="second" multiplier="60"/></listOfUnits>
      </unitDefinition>
      <unitDefinition id="substance">
        <listOfUnits><unit kind="mole" scale="-9"/></listOfUnits>
      </unitDefinition>
      <unitDefinition id="mmol_per_gDW_per_hr">
        <listOfUnits>
          <unit kind="mole" scale="-3"/>
          <unit kind="gram" exponent="-1"/>
          <unit kind="second" multiplier="3600" exponent="-1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="square_inch">
        <listOfUnits><unit kind="metre" multiplier="2.54" scale="-2" exponent="2"/></listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfParameters>
      <parameter id="a" units="area"/>
      <parameter id="v" units="mmol_per_gDW_per_hr"/>
    </listOfParameters>
  </model>
</sbml>
