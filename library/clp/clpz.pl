% Programs for Scryer and SICStus load the constraints under this name.
:- module(clpz, []).
