<?xml version="1.0" encoding="UTF-8"?>
<!-- Level 2 has default units, and rules on what each may measure. -->
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model>
    <listOfUnitDefinitions>
      <unitDefinition id="substance"><listOfUnits><unit kind="gram"/></listOfUnits></unitDefinition>
      <unitDefinition id="area"><listOfUnits><unit kind="metre"/></listOfUnits></unitDefinition> <!-- fault -->
      <unitDefinition id="length"><listOfUnits><unit kind="dimensionless"/></listOfUnits></unitDefinition> <!-- sound -->
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="cell" size="1"/>
      <compartment id="c1" size="1" units="second"/> <!-- fault -->
      <compartment id="c2" size="1" spatialDimensions="1" units="metre"/> <!-- sound -->
      <compartment id="c3" spatialDimensions="0" units="litre"/> <!-- fault -->
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" compartment="cell" initialAmount="1"/>
      <species id="s1" compartment="cell" initialAmount="1" substanceUnits="volt"/> <!-- fault -->
      <species id="s2" compartment="cell" initialAmount="1" substanceUnits="item"/> <!-- sound -->
    </listOfSpecies>
    <listOfParameters><parameter id="x" constant="false"/><parameter id="y" constant="false"/></listOfParameters>
    <listOfRules>
      <algebraicRule><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><power/><ci>S</ci><cn>2.5</cn></apply></math></algebraicRule> <!-- fault -->
      <rateRule variable="x"><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>1</cn></math></rateRule>
    </listOfRules>
    <listOfReactions>
      <reaction id="r"><listOfReactants><speciesReference species="S"/></listOfReactants></reaction>
      <reaction id="r1"><listOfReactants><speciesReference species="S"/></listOfReactants><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><divide/><apply><times/><ci>S</ci><ci>cell</ci></apply><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol></apply></math></kineticLaw></reaction> <!-- sound -->
      <reaction id="r2"><listOfReactants><speciesReference species="S"/></listOfReactants><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>S</ci><ci>cell</ci></apply></math></kineticLaw></reaction> <!-- fault -->
    </listOfReactions>
  </model>
</sbml>
