// Finds each localisation's 20 neighbours, and the ellipse that they form.
run("Localisation Table (CovTree)");
run("CovTree Neighbors...", "table=points.csv k=20 outputs=shapes");
print("Shapes: " + Table.size("points-shapes"));
