package hashbang.runner.deps.maven;

import hashbang.runner.host.Messages;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.http.client.HttpResponseException;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.transport.GetTask;
import org.eclipse.aether.spi.connector.transport.PeekTask;
import org.eclipse.aether.spi.connector.transport.PutTask;
import org.eclipse.aether.spi.connector.transport.TransportListener;
import org.eclipse.aether.spi.connector.transport.TransportTask;
import org.eclipse.aether.spi.connector.transport.Transporter;
import org.eclipse.aether.transfer.TransferCancelledException;
import org.eclipse.aether.util.ConfigUtils;
import org.jspecify.annotations.Nullable;

/**
 * Tells the user which download has stalled, and stops using a repository once it has timed out.
 * Maven Resolver alone would wait again for each file and each of its checksums.
 */
final class StallNotifier implements AutoCloseable {
  private static final long MILLIS_BEFORE_NOTICE = 5000;

  private final Map<String, Exception> givenUp = new ConcurrentHashMap<>();
  private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1);

  /** The resolution is cancelled by interrupting this thread. */
  private final Thread owner = Thread.currentThread();

  private final Messages messages;

  StallNotifier(Messages messages) {
    this.messages = messages;
    clock.setRemoveOnCancelPolicy(true);
  }

  Transporter watch(
      Transporter transporter, RepositorySystemSession session, RemoteRepository repository) {
    long timeout =
        ConfigUtils.getLong(
            session,
            0,
            ConfigurationProperties.REQUEST_TIMEOUT + "." + repository.getId(),
            ConfigurationProperties.REQUEST_TIMEOUT);
    long patience =
        timeout > 0 ? Math.min(MILLIS_BEFORE_NOTICE, timeout / 2) : MILLIS_BEFORE_NOTICE;
    return new Watched(transporter, repository.getUrl(), patience);
  }

  /** The failure after which {@code repository} was no longer used. */
  Optional<Exception> reasonToGiveUp(RemoteRepository repository) {
    return Optional.ofNullable(givenUp.get(repository.getUrl()));
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }

  /** Whether it is a time-out, or a status after which the transport has already retried. */
  private static boolean tookTime(Exception failure) {
    return failure instanceof InterruptedIOException
        || (failure instanceof HttpResponseException response
            && (response.getStatusCode() == 429 || response.getStatusCode() == 503));
  }

  private interface Transfer {
    void run(Notice notice) throws Exception;
  }

  private final class Watched implements Transporter {
    private final Transporter transporter;
    private final String url;
    private final long patience;

    Watched(Transporter transporter, String url, long patience) {
      this.transporter = transporter;
      this.url = url;
      this.patience = patience;
    }

    @Override
    public void peek(PeekTask task) throws Exception {
      await(task, notice -> transporter.peek(task));
    }

    @Override
    public void get(GetTask task) throws Exception {
      await(task, notice -> transporter.get(task.setListener(notice)));
    }

    @Override
    public void put(PutTask task) throws Exception {
      transporter.put(task);
    }

    @Override
    public int classify(Throwable error) {
      return transporter.classify(error);
    }

    @Override
    public void close() {
      transporter.close();
    }

    private void await(TransportTask task, Transfer transfer) throws Exception {
      Exception earlier = owner.isInterrupted() ? new InterruptedIOException() : givenUp.get(url);
      if (earlier != null) {
        throw earlier;
      }
      String awaited = url + (url.endsWith("/") ? "" : "/") + task.getLocation();
      Notice notice = new Notice(awaited, patience, task.getListener());
      try {
        notice.postpone();
        transfer.run(notice);
      } catch (Exception e) {
        if (tookTime(e)) {
          givenUp.put(url, e);
        }
        throw e;
      } finally {
        notice.cancel();
      }
    }
  }

  /** The "waiting for" message, which is postponed each time that data arrives. */
  private final class Notice extends TransportListener {
    private final String awaited;
    private final long patience;
    private final TransportListener next;
    private @Nullable Future<?> pending;

    Notice(String awaited, long patience, TransportListener next) {
      this.awaited = awaited;
      this.patience = patience;
      this.next = next;
    }

    @Override
    public void transportStarted(long offset, long length) throws TransferCancelledException {
      postpone();
      next.transportStarted(offset, length);
    }

    @Override
    public void transportProgressed(ByteBuffer data) throws TransferCancelledException {
      postpone();
      next.transportProgressed(data);
    }

    void postpone() {
      cancel();
      pending = clock.schedule(this::show, patience, TimeUnit.MILLISECONDS);
    }

    private void show() {
      if (!owner.isInterrupted()) {
        messages.say("waiting for " + ArtifactNames.withoutCredentials(awaited));
      }
    }

    void cancel() {
      if (pending != null) {
        pending.cancel(false);
      }
    }
  }
}
