% Constraints over the reals, with floats as results. The exports are written in Go.
:- module(clpr, [
    {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4, bb_inf/5, dump/3,
    (#==)/2, float_search/4
]).

:- '$real_library'(clpr).
