// This replaces the theme's script of 1.5 MB, which redraws icons that its stylesheet already shows.
