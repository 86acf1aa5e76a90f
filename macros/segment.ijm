// Cuts the sample scene into regions that follow its edges, and measures them.
run("RGB Scene (CovTree)");
run("CovTree Segment...", "cuts=fitted regions=300 outputs=overlay,mean,table");
selectImage("scene.png");
print("Regions: " + Overlay.size);
