TITLE INDEPENDENT gives derivatives their unit

INDEPENDENT { t FROM 0 TO 1 WITH 10 (sec) }
INDEPENDENT { u FROM -100 TO 50 WITH 50 (millivolt) }   :: refused notation

STATE { x (m) }

DERIVATIVE motion {
    x' = x/t
    x' = 1 (m/ms)   :: error factor 1000
}
