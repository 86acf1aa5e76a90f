// Turns the sample galaxy into points, and the points back into an image on the same grid.
run("Spiral Galaxy (CovTree)");
run("CovTree Sample Points...", "count=20000 seed=1 outputs=points");
run("CovTree Reconstruct Density...", "table=galaxy-points like=galaxy.tif");
print("Points in the image: " + round(getValue("RawIntDen")));
