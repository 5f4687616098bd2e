//! Draws laid-out graphs as SVG, PNG, PDF, PostScript and more.
