// Finds each localization's 20 neighbors, and the ellipse that they form.
run("Localisation Table (CovTree)");
run("CovTree Neighbors...", "table=points.csv k=20 outputs=shapes");
// Without a display there are no table windows, and the newest table is in Results.
shapes = "Results";
if (isOpen("points-shapes"))
    shapes = "points-shapes";
print("Shapes: " + Table.size(shapes));
