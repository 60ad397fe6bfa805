% The solver of library(clpr), with rationals as results. The exports are written in Go.
% They stand outside the header, so that a call with no directive autoloads clpr and not this.
:- module(clpq, []).

:- '$real_library'(clpq).
:- export([
    {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4, bb_inf/5, dump/3,
    (#==)/2, float_search/4
]).
