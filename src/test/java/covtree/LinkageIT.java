package covtree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/**
 * Every field and method that the Fiji jar refers to exists in Fiji's oldest and latest libraries.
 * Running the commands would check only the lines that a test happens to reach.
 */
class LinkageIT {
  /** The constant pool's tags for references to fields, methods and methods of interfaces. */
  private static final Set<Integer> MEMBER_TAGS = Set.of(9, 10, 11);

  private final Map<Class<?>, Set<String>> members = new HashMap<>();

  @ParameterizedTest
  @ValueSource(strings = {"oldest", "latest"})
  void theFijiJarLinks(String libraries) throws Exception {
    Set<String> missing = new TreeSet<>();
    try (ZipFile jar = new ZipFile("target/CovTree_.jar");
        URLClassLoader loader = loader(libraries)) {
      for (ZipEntry entry : jar.stream().filter(LinkageIT::runsInFiji).toList()) {
        ClassReader code = new ClassReader(jar.getInputStream(entry));
        try {
          findMissingMembers(code, loader, missing);
          findUnimplemented(load(code.getClassName(), loader), missing);
        } catch (ClassNotFoundException | LinkageError e) {
          missing.add(code.getClassName() + " needs " + e);
        }
      }
      assertTrue(members.containsKey(load("ij/ImagePlus", loader)));
    }
    assertEquals(Set.of(), missing);
  }

  /** A library built on a later Java has Java 8's class version, yet fails there on these calls. */
  @Test
  void noBundledLibraryCallsTheBufferMethodsOfJava9() throws IOException {
    Pattern added =
        Pattern.compile(
            "(clear|flip|limit|mark|position|reset|rewind)\\(I?\\)Ljava/nio/\\w+Buffer;");
    try (ZipFile jar = new ZipFile("target/CovTree_.jar")) {
      for (ZipEntry entry : jar.stream().filter(e -> e.getName().endsWith(".class")).toList()) {
        for (Reference used : references(new ClassReader(jar.getInputStream(entry)))) {
          assertFalse(added.matcher(used.member()).matches(), () -> entry + " uses " + used);
        }
      }
    }
  }

  private static boolean runsInFiji(ZipEntry entry) {
    return entry.getName().matches("covtree/(?!shaded/|cli/).*\\.class");
  }

  /** The ImageJ of the build comes last, for a set of libraries that has none of its own. */
  private static URLClassLoader loader(String libraries) throws IOException {
    List<URL> jars = new ArrayList<>();
    jars.add(Path.of("target/CovTree_.jar").toUri().toURL());
    try (var folder = Files.newDirectoryStream(Path.of("target", libraries + "-libraries"))) {
      for (Path jar : folder) {
        jars.add(jar.toUri().toURL());
      }
    }
    jars.add(ij.IJ.class.getProtectionDomain().getCodeSource().getLocation());
    return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static Class<?> load(String name, ClassLoader loader) throws ClassNotFoundException {
    return Class.forName(name.replace('/', '.'), false, loader);
  }

  private void findMissingMembers(ClassReader code, ClassLoader loader, Set<String> missing)
      throws ClassNotFoundException {
    for (Reference used : references(code)) {
      if (!used.owner().matches("(java|\\[|covtree/shaded/).*")
          && !membersOf(load(used.owner(), loader)).contains(used.member())) {
        missing.add(code.getClassName() + " uses " + used);
      }
    }
  }

  /** A member is its name and its descriptor. */
  private record Reference(String owner, String member) {}

  private static List<Reference> references(ClassReader code) {
    List<Reference> references = new ArrayList<>();
    char[] buffer = new char[code.getMaxStringLength()];
    for (int item = 1; item < code.getItemCount(); item++) {
      int at = code.getItem(item);
      if (at != 0 && MEMBER_TAGS.contains(code.readByte(at - 1))) {
        int name = code.getItem(code.readUnsignedShort(at + 2));
        String member = code.readUTF8(name, buffer) + code.readUTF8(name + 2, buffer);
        references.add(new Reference(code.readClass(at, buffer), member));
      }
    }
    return references;
  }

  /** The names and descriptors of a class's members, with those that it inherits. */
  private Set<String> membersOf(Class<?> type) {
    Set<String> found = members.get(type);
    if (found != null) {
      return found;
    }
    Set<String> all = new HashSet<>();
    Arrays.stream(type.getDeclaredMethods()).forEach(method -> all.add(signature(method)));
    Arrays.stream(type.getDeclaredFields())
        .forEach(field -> all.add(field.getName() + Type.getDescriptor(field.getType())));
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(parent -> membersOf(parent).stream())
        .filter(member -> !member.startsWith("<init>"))
        .forEach(all::add);
    Arrays.stream(type.getDeclaredConstructors())
        .forEach(constructor -> all.add("<init>" + Type.getConstructorDescriptor(constructor)));
    members.put(type, all);
    return all;
  }

  private static void findUnimplemented(Class<?> type, Set<String> missing) {
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !Modifier.isAbstract(type.getModifiers())) {
        missing.add(type.getName() + " lacks " + signature(method));
      }
    }
  }

  private static String signature(Method method) {
    return method.getName() + Type.getMethodDescriptor(method);
  }
}
