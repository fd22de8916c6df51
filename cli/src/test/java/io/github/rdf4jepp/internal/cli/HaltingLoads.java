package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Runs loads in another Java, whose file classes are patched to halt before each call that changes the disk. The test
 * then lets the call go on, makes it fail, or kills the process.
 */
final class HaltingLoads implements AutoCloseable {
    private static final String DONE = "done ";

    private final Process process;
    private final BufferedReader answers;
    private final PrintStream orders;

    enum Action {
        GO_ON,
        FAIL,
        KILL
    }

    interface Steps {
        /** Hears of a call, such as {@code move}, that is about to be made. */
        Action before(String call) throws Exception;
    }

    /** The patched classes go into the folder. */
    HaltingLoads(Path folder) throws IOException {
        Path jdk = folder.resolve("jdk");
        Path rdf4j = folder.resolve("rdf4j");
        Path boot = folder.resolve("boot");
        patch("java/nio/file/Files", "copy|move|delete|deleteIfExists|createFile|createDirectory", jdk);
        patch("sun/nio/ch/FileChannelImpl", "force", jdk);
        patch("org/eclipse/rdf4j/common/io/NioFile", "write", rdf4j);
        patch(Type.getInternalName(Halt.class), "", boot);
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--patch-module=java.base=" + jdk,
                        "--add-reads=java.base=ALL-UNNAMED",
                        "-Xbootclasspath/a:" + boot,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        rdf4j + File.pathSeparator + System.getProperty("java.class.path"),
                        HaltingLoads.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        answers = process.inputReader(UTF_8);
        orders = new PrintStream(process.getOutputStream(), true, UTF_8);
    }

    /** Runs a load for each line of arguments, and answers with a line of its exit code and its messages. */
    public static void main(String[] unused) throws IOException {
        for (String line = Halt.ORDERS.readLine(); line != null; line = Halt.ORDERS.readLine()) {
            Run run = Run.load((Object[]) line.split("\t"));
            System.out.println(DONE + run.exitCode() + run.err().replaceAll("\\R", "\t"));
        }
    }

    /** The result, or null if the load was killed. */
    Run load(Steps steps, Object... arguments) throws Exception {
        orders.println(Stream.of(arguments).map(String::valueOf).collect(Collectors.joining("\t")));
        String answer = answers.readLine();
        for (; !answer.startsWith(DONE); answer = answers.readLine()) {
            Action action = steps.before(answer);
            if (action == Action.KILL) {
                close();
                return null;
            }
            orders.println(action);
        }
        String result = answer.substring(DONE.length());
        return new Run(result.charAt(0) - '0', "", result.substring(1).replace('\t', '\n'));
    }

    @Override
    public void close() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    private static void patch(String type, String methods, Path folder) throws IOException {
        ClassNode code = new ClassNode();
        try (InputStream in = ClassLoader.getSystemResourceAsStream(type + ".class")) {
            new ClassReader(in).accept(code, 0);
        }
        for (MethodNode method : code.methods) {
            if (method.name.matches(methods)) {
                method.instructions.insert(new MethodInsnNode(
                        Opcodes.INVOKESTATIC, Type.getInternalName(Halt.class), "before", "(Ljava/lang/String;)V"));
                method.instructions.insert(new LdcInsnNode(method.name));
            }
        }
        ClassWriter patched = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        code.accept(patched);
        Path file = folder.resolve(type + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, patched.toByteArray());
    }

    /** What the patched classes call. It is loaded beside the JDK's, so it can use nothing else. */
    public static final class Halt {
        public static final BufferedReader ORDERS = new BufferedReader(new InputStreamReader(System.in, UTF_8));

        private Halt() {}

        public static void before(String call) throws IOException {
            System.out.println(call);
            if ("FAIL".equals(ORDERS.readLine())) {
                throw new IOException("Input/output error");
            }
        }
    }
}
