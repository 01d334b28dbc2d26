NEURON {
	SUFFIX spelling
	NONSPECIFIC_CURRENT i
}

UNITS { : as in the manual
	(V) = (volt)
	( mV ) = (millivolt)
	FARADAY = (faraday) (coulomb)
}

PARAMETER {
	g = 0.001
	q10 = 3
}

ASSIGNED {
	v (mV)
	i (mA/cm^2)
}

BREAKPOINT {
	i = g*(v + 70)*q10^((celsius - 22)/10)
}
