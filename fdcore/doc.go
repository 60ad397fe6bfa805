// Package fdcore is a finite-domain constraint solver: integer variables, a
// trailed store, and propagators that run when their variables change. It
// knows neither Prolog nor search.
//
// A posting method or a domain change only queues work. [Store.Propagate] runs
// it. Any of them returns false when the store has become inconsistent, or when
// [Store.Err] has something to report; the store is then of no use until
// [Store.Undo] takes it back to an earlier [Store.Mark].
package fdcore
