<?xml version="1.0" encoding="UTF-8"?>
<!-- A line for each rule, marked with its verdict. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" xmlns:sbml="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model substanceUnits="mmol" extentUnits="mmol" timeUnits="second" volumeUnits="litre">
    <listOfFunctionDefinitions>
      <functionDefinition id="total"><math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><bvar><ci>a</ci></bvar><bvar><ci>b</ci></bvar><apply><plus/><ci>a</ci><ci>b</ci></apply></lambda></math></functionDefinition>
      <functionDefinition id="saturation"><math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><bvar><ci>x</ci></bvar><bvar><ci>half</ci></bvar><apply><divide/><ci>x</ci><apply><ci>total</ci><ci>x</ci><ci>half</ci></apply></apply></lambda></math></functionDefinition>
    </listOfFunctionDefinitions>
    <listOfUnitDefinitions>
      <unitDefinition id="mmol"><listOfUnits><unit kind="mole" exponent="1" scale="-3" multiplier="1"/></listOfUnits></unitDefinition>
      <unitDefinition id="mM"><listOfUnits><unit kind="mole" exponent="1" scale="-3" multiplier="1"/><unit kind="litre" exponent="-1" scale="0" multiplier="1"/></listOfUnits></unitDefinition>
      <unitDefinition id="uM"><listOfUnits><unit kind="mole" exponent="1" scale="-6" multiplier="1"/><unit kind="litre" exponent="-1" scale="0" multiplier="1"/></listOfUnits></unitDefinition>
      <unitDefinition id="per_second"><listOfUnits><unit kind="second" exponent="-1" scale="0" multiplier="1"/></listOfUnits></unitDefinition>
      <unitDefinition id="per_ms"><listOfUnits><unit kind="second" exponent="-1" scale="-3" multiplier="1"/></listOfUnits></unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" constant="true"/>
      <compartment id="wall" spatialDimensions="2" units="second" size="1" constant="true"/> <!-- fault -->
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" compartment="cell" initialAmount="1" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="amount" compartment="cell" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="K" units="mM" value="1" constant="true"/>
      <parameter id="k" units="per_second" value="1" constant="true"/>
      <parameter id="order" units="dimensionless" value="2" constant="true"/>
      <parameter id="loose" value="1" constant="true"/>
      <parameter id="x1" units="mM" value="1" constant="false"/>
      <parameter id="x2" units="mM" value="1" constant="false"/>
      <parameter id="x3" units="mM" value="1" constant="false"/>
      <parameter id="x4" units="uM" value="1" constant="false"/>
      <parameter id="x5" units="second" value="1" constant="false"/>
      <parameter id="x6" units="mM" value="1" constant="false"/>
      <parameter id="x7" units="second" value="1" constant="false"/>
      <parameter id="x8" units="second" value="1" constant="false"/>
      <parameter id="x9" units="mM" value="1" constant="false"/>
      <parameter id="x10" units="dimensionless" value="1" constant="false"/>
      <parameter id="x11" units="dimensionless" value="1" constant="false"/>
      <parameter id="x12" units="mM" value="1" constant="false"/>
      <parameter id="x13" units="dimensionless" value="1" constant="false"/>
      <parameter id="x14" units="dimensionless" value="1" constant="false"/>
      <parameter id="x15" units="mM" value="1" constant="false"/>
      <parameter id="x16" units="mM" value="1" constant="false"/>
      <parameter id="x17" units="mM" value="1" constant="false"/>
      <parameter id="x18" units="mM" value="1" constant="false"/>
      <parameter id="x19" units="dimensionless" value="1" constant="false"/>
      <parameter id="x20" units="dimensionless" value="1" constant="false"/>
      <parameter id="x21" units="mmol" value="1" constant="false"/>
      <parameter id="y1" units="mM" value="1" constant="false"/>
      <parameter id="y2" units="mM" value="1" constant="false"/>
      <parameter id="y3" units="mM" value="1" constant="false"/>
      <parameter id="y4" units="mM" value="1" constant="false"/>
      <parameter id="y5" units="mM" value="1" constant="false"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="y1"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><divide/><ci>amount</ci><ci>cell</ci></apply></math></initialAssignment> <!-- sound -->
      <initialAssignment symbol="y2"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>amount</ci></math></initialAssignment> <!-- fault -->
    </listOfInitialAssignments>
    <listOfRules>
      <assignmentRule variable="x1"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>S</ci><ci>K</ci></apply></math></assignmentRule> <!-- sound -->
      <assignmentRule variable="x2"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>S</ci><ci>amount</ci></apply></math></assignmentRule> <!-- fault -->
      <assignmentRule variable="x3"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>S</ci><cn sbml:units="uM">1</cn></apply></math></assignmentRule> <!-- fault -->
      <assignmentRule variable="x4"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>S</ci></math></assignmentRule> <!-- fault, but not to libsbml -->
      <assignmentRule variable="x5"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>S</ci></math></assignmentRule> <!-- fault -->
      <assignmentRule variable="x6"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>S</ci><cn>1</cn></apply></math></assignmentRule> <!-- sound -->
      <assignmentRule variable="x7"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>S</ci></apply></math></assignmentRule> <!-- unchecked -->
      <assignmentRule variable="x8"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>S</ci><ci>loose</ci></apply></math></assignmentRule> <!-- unchecked -->
      <assignmentRule variable="x9"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>S</ci><ci>loose</ci></apply></math></assignmentRule> <!-- unchecked -->
      <assignmentRule variable="x10"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><exp/><ci>S</ci></apply></math></assignmentRule> <!-- fault -->
      <assignmentRule variable="x11"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><exp/><apply><divide/><ci>S</ci><ci>K</ci></apply></apply></math></assignmentRule> <!-- sound -->
      <assignmentRule variable="x12"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><divide/><apply><power/><ci>S</ci><ci>order</ci></apply><ci>K</ci></apply></math></assignmentRule> <!-- sound -->
      <assignmentRule variable="x13"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><power/><apply><divide/><ci>S</ci><ci>K</ci></apply><ci>S</ci></apply></math></assignmentRule> <!-- fault -->
      <assignmentRule variable="x14"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><divide/><apply><power/><ci>S</ci><cn>2.5</cn></apply><apply><power/><ci>K</ci><cn>2.5</cn></apply></apply></math></assignmentRule> <!-- sound -->
      <assignmentRule variable="x15"><math xmlns="http://www.w3.org/1998/Math/MathML"><piecewise><piece><ci>S</ci><apply><gt/><ci>S</ci><ci>K</ci></apply></piece><otherwise><ci>K</ci></otherwise></piecewise></math></assignmentRule> <!-- sound -->
      <assignmentRule variable="x16"><math xmlns="http://www.w3.org/1998/Math/MathML"><piecewise><piece><ci>S</ci><apply><gt/><ci>S</ci><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol></apply></piece><otherwise><ci>K</ci></otherwise></piecewise></math></assignmentRule> <!-- fault -->
      <assignmentRule variable="x17"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><csymbol definitionURL="http://www.sbml.org/sbml/symbols/delay">delay</csymbol><ci>S</ci><cn sbml:units="second">1</cn></apply></math></assignmentRule> <!-- sound -->
      <assignmentRule variable="x18"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><csymbol definitionURL="http://www.sbml.org/sbml/symbols/delay">delay</csymbol><ci>S</ci><ci>K</ci></apply></math></assignmentRule> <!-- fault -->
      <assignmentRule variable="x19"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><ci>saturation</ci><ci>S</ci><ci>K</ci></apply></math></assignmentRule> <!-- sound -->
      <assignmentRule variable="x20"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><ci>saturation</ci><ci>S</ci><ci>k</ci></apply></math></assignmentRule> <!-- fault -->
      <assignmentRule variable="x21"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>flux</ci><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol></apply></math></assignmentRule> <!-- sound -->
      <rateRule variable="y3"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>S</ci></apply></math></rateRule> <!-- sound -->
      <rateRule variable="y4"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>S</ci></math></rateRule> <!-- fault -->
    </listOfRules>
    <listOfConstraints>
      <constraint><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><lt/><ci>S</ci><ci>k</ci></apply></math></constraint> <!-- fault -->
    </listOfConstraints>
    <listOfReactions>
      <reaction id="flux" reversible="false"><listOfReactants><speciesReference species="S" stoichiometry="1" constant="true"/></listOfReactants><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>S</ci><ci>cell</ci></apply></math></kineticLaw></reaction>
      <reaction id="r1" reversible="false"><listOfReactants><speciesReference species="S" stoichiometry="1" constant="true"/></listOfReactants><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>S</ci></apply></math></kineticLaw></reaction> <!-- fault -->
      <reaction id="r2" reversible="false"><listOfReactants><speciesReference species="S" stoichiometry="1" constant="true"/></listOfReactants><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>S</ci><ci>cell</ci></apply></math><listOfLocalParameters><localParameter id="k" value="1" units="per_ms"/></listOfLocalParameters></kineticLaw></reaction> <!-- fault -->
      <reaction id="r3" reversible="false"><listOfReactants><speciesReference species="S" stoichiometry="1" constant="true"/></listOfReactants><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>loose</ci><ci>S</ci></apply></math></kineticLaw></reaction> <!-- unchecked -->
    </listOfReactions>
    <listOfEvents>
      <event useValuesFromTriggerTime="true"><trigger initialValue="true" persistent="true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><ci>S</ci><ci>K</ci></apply></math></trigger><delay><math xmlns="http://www.w3.org/1998/Math/MathML"><cn sbml:units="second">1</cn></math></delay><listOfEventAssignments><eventAssignment variable="y5"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>K</ci></math></eventAssignment></listOfEventAssignments></event> <!-- sound -->
      <event useValuesFromTriggerTime="true"><trigger initialValue="true" persistent="true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><ci>S</ci><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol></apply></math></trigger></event> <!-- fault -->
      <event useValuesFromTriggerTime="true"><trigger initialValue="true" persistent="true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><ci>S</ci><ci>K</ci></apply></math></trigger><delay><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>K</ci></math></delay></event> <!-- fault -->
      <event useValuesFromTriggerTime="true"><trigger initialValue="true" persistent="true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><ci>S</ci><ci>K</ci></apply></math></trigger><priority><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>K</ci></math></priority></event> <!-- fault -->
      <event useValuesFromTriggerTime="true"><trigger initialValue="true" persistent="true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><ci>S</ci><ci>K</ci></apply></math></trigger><listOfEventAssignments><eventAssignment variable="y5"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>k</ci></math></eventAssignment></listOfEventAssignments></event> <!-- fault -->
    </listOfEvents>
  </model>
</sbml>
