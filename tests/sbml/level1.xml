<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="2">
  <model name="first">
    <listOfUnitDefinitions>
      <unitDefinition name="mmls">
        <listOfUnits>
          <unit kind="mole" scale="-3"/>
          <unit kind="liter" exponent="-1"/>
          <unit kind="second" exponent="-1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition name="volume">
        <listOfUnits><unit kind="meter" scale="-6" exponent="3"/></listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments><compartment name="cell" units="volume"/></listOfCompartments>
    <listOfSpecies><species name="s" compartment="cell" initialAmount="1" units="substance"/></listOfSpecies>
  </model>
</sbml>
