package relc.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobTest {
  @Test
  void everyTaskRunsOnce() {
    AtomicIntegerArray runs = new AtomicIntegerArray(1000);
    new Job(3, null, null).parallel(runs.length(), (index, worker) -> runs.incrementAndGet(index));
    assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
  }

  @Test
  void aTasksFailureReachesTheCaller() {
    assertThatThrownBy(
            () ->
                new Job(2, null, null)
                    .parallel(100, (index, worker) -> Objects.checkIndex(index, 99)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aStepThatNeverChecksIsGivenUpAfterTheTimeout() {
    CountDownLatch never = new CountDownLatch(1);
    TooLargeException error =
        catchThrowableOfType(
            TooLargeException.class,
            () ->
                new Job(1, Duration.ofMillis(1), null)
                    .supervise(
                        () -> {
                          while (never.getCount() > 0) {
                            LockSupport.parkNanos(10_000_000);
                          }
                          return true;
                        }));
    never.countDown();
    assertThat(error.isTimeout()).isTrue();
  }

  @Test
  void moreThanTheHeapIsRefusedBeforeItIsAllocated() {
    assertThatThrownBy(() -> Job.unlimited().reserve(Runtime.getRuntime().maxMemory()))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("memory");
  }
}
