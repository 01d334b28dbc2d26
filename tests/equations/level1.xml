<?xml version="1.0" encoding="UTF-8"?>
<!-- The formulas of Level 1 are text. -->
<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="2">
  <model>
    <listOfCompartments><compartment name="cell"/></listOfCompartments>
    <listOfSpecies><species name="S" compartment="cell" initialAmount="1"/></listOfSpecies>
    <listOfParameters>
      <parameter name="k" value="1" units="hertz"/>
      <parameter name="x1" value="1" units="mole"/>
      <parameter name="x2" value="1" units="mole"/>
      <parameter name="x3" value="1" units="mole"/>
    </listOfParameters>
    <listOfRules>
      <parameterRule name="x1" formula="pow(S, 2) / S * cell"/>
      <parameterRule name="x2" formula="S * cell + k"/> <!-- fault -->
      <parameterRule name="x3" type="rate" formula="-k * (S * cell)"/> <!-- sound -->
    </listOfRules>
    <listOfReactions>
      <reaction name="r"><listOfReactants><speciesReference species="S"/></listOfReactants></reaction>
      <reaction name="r1"><listOfReactants><speciesReference species="S"/></listOfReactants><kineticLaw formula="k * S"/></reaction> <!-- fault -->
    </listOfReactions>
  </model>
</sbml>
