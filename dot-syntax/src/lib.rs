//! Parsers for DOT, its labels and the incrface protocol.
