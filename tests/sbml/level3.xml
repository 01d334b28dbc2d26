<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="third" timeUnits="second" substanceUnits="item">
    <listOfUnitDefinitions>
      <unitDefinition id="rooted">
        <listOfUnits>
          <unit kind="volt" exponent="1" scale="-9" multiplier="1"/>
          <unit kind="mole" exponent="0.5" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="many">
        <listOfUnits><unit kind="avogadro" exponent="1" scale="-3" multiplier="1"/></listOfUnits>
      </unitDefinition>
      <unitDefinition id="mg">
        <listOfUnits><unit kind="kilogram" exponent="1" scale="-6" multiplier="1"/></listOfUnits>
      </unitDefinition>
      <unitDefinition id="molecules_per_day">
        <listOfUnits>
          <unit kind="item" exponent="1" scale="0" multiplier="1"/>
          <unit kind="second" exponent="-1" scale="2" multiplier="864"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
  </model>
</sbml>
