package relc;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.source.Setting;

/**
 * Lets the Python client call this package, with a line of JSON for each request and each reply.
 * The two ship together, so the protocol is no promise.
 *
 * <p>A request is {@code ["run", id, term]}, {@code ["cancel", id]} or {@code ["drop", key]}. Each
 * run has a thread, and its reply is {@code [id, outcome, value, messages]}. A term is a plain
 * value, or a list that starts with one of the words in {@link Run#value}.
 */
final class PythonServer {
  /** A heap above this size is given back after a call, since a notebook may then idle for days. */
  private static final long IDLE_HEAP_BYTES = 1L << 30;

  private final Map<Object, Object> kept = new ConcurrentHashMap<>();
  private final Map<Object, Future<?>> running = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final PrintStream out;

  private PythonServer(OutputStream out) {
    this.out = new PrintStream(out, false, StandardCharsets.UTF_8);
  }

  public static void main(String[] args) throws IOException {
    MethodNames.client = PythonServer::keyword;
    // Nothing can be read once the main thread has died, so the client must not be left waiting.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              System.err.println(failure);
              Runtime.getRuntime().halt(1);
            });
    PythonServer server = new PythonServer(new FileOutputStream(FileDescriptor.out));
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      server.accept((List<?>) PythonJson.read(line));
    }
    // The input ends when Python does, however it ends.
    Runtime.getRuntime().halt(0);
  }

  private static String keyword(Setting setting, @Nullable String value) {
    return switch (setting) {
      case BEST -> "best=True";
      case SET -> "Model.with_params";
      case VARY -> "Model.sweep";
      case MEMORY -> "RELC_OPTS=-Xmx...";
      case CLASS -> "name=" + (value == null ? "" : '"' + value + '"');
      case PACKAGE -> "name=\"" + Objects.requireNonNullElse(value, "org.example") + ".Backbone\"";
      case TIMEOUT, TOLERANCE, SAMPLES, MEASURE, ORDER, TERMINALS, GATEWAYS, LINK_P, NODE_P ->
          setting.key().replace('-', '_') + "=" + Objects.requireNonNullElse(value, "");
      default -> MethodNames.USUAL.inJava(setting, value);
    };
  }

  private void accept(List<?> request) {
    Object id = request.get(1);
    switch ((String) request.get(0)) {
      case "run" -> {
        FutureTask<?> task = new FutureTask<>(() -> answer(id, request.get(2)), id);
        running.put(id, task);
        threads.execute(task);
      }
      case "cancel" -> {
        Future<?> task = running.remove(id);
        if (task != null) {
          task.cancel(true);
        }
      }
      default -> kept.remove(id);
    }
  }

  private void answer(Object id, Object term) {
    long heap = Runtime.getRuntime().totalMemory();
    Run run = new Run();
    String reply;
    try {
      reply = PythonJson.write(List.of(id, "done", run.value(term), run.messages));
    } catch (Throwable thrown) {
      Throwable cause = thrown;
      while (cause instanceof InvocationTargetException call) {
        cause = Objects.requireNonNull(call.getCause());
      }
      reply = failure(id, cause, run.messages);
    }
    if (running.remove(id) != null) {
      out.print(reply);
    }
    if (running.isEmpty() && Runtime.getRuntime().totalMemory() > Math.max(heap, IDLE_HEAP_BYTES)) {
      System.gc();
    }
  }

  private static String failure(Object id, Throwable cause, List<Message> messages) {
    if (cause instanceof OutOfMemoryError) {
      cause = RelcException.tooLarge(Job.outOfMemory(), MethodNames.USUAL, null);
    }
    if (cause instanceof RelcException e) {
      messages.addAll(e.messages());
      return PythonJson.write(
          List.of(id, e.isTooLarge() ? "too-large" : "input", e.reached(), messages));
    }
    if (cause instanceof IllegalArgumentException
        || cause instanceof UnsupportedOperationException) {
      return PythonJson.write(List.of(id, "input", String.valueOf(cause.getMessage()), messages));
    }
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    return PythonJson.write(List.of(id, "bug", trace.toString(), messages));
  }

  /** One request, with the notes and warnings that it has drawn. */
  private final class Run {
    final List<Message> messages = new ArrayList<>();

    Object value(Object term) throws ReflectiveOperationException {
      if (!(term instanceof List<?> list)) {
        return term;
      }
      List<Object> args = new ArrayList<>();
      for (Object arg : list.subList(1, list.size())) {
        args.add(value(arg));
      }
      return switch ((String) list.get(0)) {
        case "analyzer" -> Analyzer.create().withListener(messages::add);
        case "load" -> heard(NetworkModel.load(Path.of((String) args.get(0))));
        case "parse" ->
            heard(NetworkModel.parse((String) args.get(0), Path.of((String) args.get(1))));
        case "numbers" -> {
          byte[] bytes = Base64.getDecoder().decode((String) args.get(0));
          double[] numbers = new double[bytes.length / Double.BYTES];
          ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
          yield numbers;
        }
        case "list" -> args;
        case "keep" -> {
          kept.put(args.get(0), args.get(1));
          yield args.get(0);
        }
        case "kept" -> Objects.requireNonNull(kept.get(args.get(0)));
        default -> call(args.get(0), (String) list.get(0), args.subList(1, args.size()));
      };
    }

    private NetworkModel heard(NetworkModel model) {
      messages.addAll(model.messages());
      return model;
    }
  }

  /** Calls a public method of the API, where overloads differ in their number of arguments. */
  private static Object call(Object target, String name, List<Object> args)
      throws ReflectiveOperationException {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == args.size()) {
        Object[] typed = new Object[args.size()];
        for (int i = 0; i < typed.length; i++) {
          typed[i] = as(method.getParameterTypes()[i], args.get(i));
        }
        return method.invoke(target, typed);
      }
    }
    throw new NoSuchMethodException(name);
  }

  private static Object as(Class<?> type, Object value) {
    if (type == Duration.class) {
      return Duration.ofNanos((long) (((Number) value).doubleValue() * 1e9));
    }
    if (type == Target.class) {
      return Target.valueOf((String) value);
    }
    return type == Analyzer.Method.class ? Analyzer.Method.valueOf((String) value) : value;
  }
}
