// Segments every image in a folder, and reconstructs every point table in it.
// Run from the menu, it asks for the two folders. From a terminal, with or without --headless:
//   fiji --headless -macro folder.ijm "input folder|output folder"
// A file that fails stops the macro. The covtree command carries on instead, and can resume.

folders = split(getArgument(), "|");
if (folders.length != 2)
    folders = newArray(getDirectory("Folder to read"), getDirectory("Folder to write"));
input = folders[0] + File.separator;
output = folders[1];

setBatchMode(true);
names = Array.sort(getFileList(input));
alreadyOpen = nImages;
done = 0;
for (i = 0; i < names.length; i++) {
    path = input + names[i];
    name = toLowerCase(names[i]);
    if (matches(name, ".*\\.(tiff?|png|jpe?g|fits?)")) {
        open(path);
        run("CovTree Segment...", "cuts=fitted regions=500 outputs=labels,rois out=&output");
        done++;
    } else if (matches(name, ".*\\.(csv|tsv)(\\.gz)?")) {
        run("CovTree Reconstruct Density...", "file=&path out=&output");
        done++;
    }
    while (nImages > alreadyOpen) {
        selectImage(nImages);
        close();
    }
}
print("Files done: " + done);
