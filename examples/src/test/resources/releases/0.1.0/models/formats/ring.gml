# Four cities on a ring, with a second cable between two of them and a spur to a fifth.
graph [
  node [ id 0 label "Köln" Latitude 50.94 Longitude 6.96 ]
  node [ id 1 label "Frankfurt" Latitude 50.11 Longitude 8.68 ]
  node [ id 2 label "Kassel" Latitude 51.31 Longitude 9.49 ]
  node [ id 3 label "Dortmund" Latitude 51.51 Longitude 7.47 ]
  node [ id 4 label "Bad Ems" Latitude 50.34 Longitude 7.71 ]
  edge [ source 0 target 1 speed 400 ]
  edge [ source 0 target 1 speed 100 ]
  edge [ source 1 target 2 speed 100 ]
  edge [ source 2 target 3 speed 100 ]
  edge [ source 3 target 0 speed 400 ]
  edge [ source 1 target 4 speed 10 ]
]
