% The command line, the clocks and the random numbers.
:- module(gnu_system, [
    argument_counter/1, argument_list/1, argument_value/2, cpu_time/1, get_seed/1, randomize/0, real_time/1,
    set_seed/1, stop/0, system_time/1, user_time/1, '$gnu_random'/3, '$gnu_statistics'/2
]).

argument_counter(Count) :- current_prolog_flag(argv, Words), length(Words, Count).
argument_list(Arguments) :- current_prolog_flag(argv, Words), ( Words = [_|Rest] -> Arguments = Rest ; Arguments = [] ).
argument_value(N, Word) :- must_be(integer, N), current_prolog_flag(argv, Words), Count is N + 1, word(Count, Words, Word).

word(N, [First|Rest], Word) :- ( N =:= 1 -> Word = First ; Left is N - 1, word(Left, Rest, Word) ).

stop :- halt.

% The time that the process spends in the kernel counts as the user's.
user_time(Time) :- Time is truncate(cputime * 1000).
system_time(0).
cpu_time(Time) :- user_time(Time).
real_time(Time) :- statistics(walltime, [Time, _]).

'$gnu_statistics'(Key, Value) :-
    (   var(Key) -> member(Key, [user_time, system_time, cpu_time, real_time, local_stack, global_stack, trail_stack, cstr_stack])
    ;   true
    ),
    ( figures(Key, Figures) -> Value = Figures ; domain_error(statistics_key, Key) ).

figures(runtime, Figures) :- figures(user_time, Figures).
figures(user_time, Figures) :- user_time(Now), lap('$user_time', Now, Figures).
figures(system_time, [0, 0]).
figures(cpu_time, Figures) :- cpu_time(Now), lap('$cpu_time', Now, Figures).
figures(real_time, Figures) :- real_time(Now), lap('$real_time', Now, Figures).
figures(Stack, [Used, Free]) :-
    memberchk(Stack, [local_stack, global_stack, trail_stack, cstr_stack]),
    statistics(stack, Used), current_prolog_flag(stack_limit, Limit), Free is Limit - Used.

lap(Clock, Now, [Now, Since]) :- g_read(Clock, Before), g_assign(Clock, Now), Since is Now - Before.

set_seed(Seed) :- must_be(nonneg, Seed), set_random(seed(Seed)), g_assign('$seed', Seed).
get_seed(Seed) :- g_read('$seed', Seed).
randomize :- get_time(Now), Seed is truncate(Now * 1000000), set_seed(Seed).

'$gnu_random'(Low, High, X) :-
    must_be(number, Low), must_be(number, High), must_be(var, X), Low < High,
    ( integer(Low), integer(High) -> X is Low + random(High - Low) ; X is Low + random_float * (High - Low) ).
