package dev.driftline.system.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Relays to a port on loopback until it is silenced. Then nothing passes and nothing is closed, as if a cable were cut. */
public final class SilentProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();

    /** Connections that were made before the last change of this number are silent for good. */
    private final AtomicInteger generation = new AtomicInteger();

    private volatile boolean silent;

    public SilentProxy(int target) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                sockets.add(client);
                int born = generation.get();
                if (!silent) {
                    connect(client, target, born);
                }
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    public void silence() {
        silent = true;
        generation.incrementAndGet();
    }

    /** New connections pass again. The old ones stay silent. */
    public void resume() {
        silent = false;
    }

    private void connect(Socket client, int target, int born) throws IOException {
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
            sockets.add(server);
            inBackground(() -> relay(client, server, born));
            inBackground(() -> relay(server, client, born));
        } catch (SocketException targetIsDown) {
            close(client);
        }
    }

    private void relay(Socket from, Socket to, int born) throws IOException {
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            OutputStream out = to.getOutputStream();
            byte[] buffer = new byte[1 << 16];
            for (int read = in.read(buffer); read >= 0 && generation.get() == born; read = in.read(buffer)) {
                out.write(buffer, 0, read);
            }
        } finally {
            if (generation.get() == born) {
                close(to);
            }
        }
    }

    private void close(Socket socket) throws IOException {
        sockets.remove(socket);
        socket.close();
    }

    private interface Task {
        void run() throws IOException;
    }

    private static void inBackground(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (IOException closed) {
                // One of its sockets was closed, which ends the task.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
