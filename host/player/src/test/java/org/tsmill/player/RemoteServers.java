package org.tsmill.player;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Tool;

/** Just enough of an RTSP and an MMS server, on loopback, to give one client a clip. */
final class RemoteServers implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 2, Loopback.ADDRESS);

  RemoteServers() throws IOException {}

  /**
   * FFmpeg sends the clip's video and audio as RTP to the ports that the client names, then BYE.
   */
  String rtsp(Path clip) {
    var unused = Loopback.inBackground(() -> serveRtsp(clip));
    return "rtsp://127.0.0.1:" + server.getLocalPort() + "/clip";
  }

  /** The clip is ASF in the chunks of MMS over HTTP. A client asks twice: first for the header. */
  String mms(Path clip) {
    var unused =
        Loopback.inBackground(
            () -> {
              while (true) {
                try (Socket client = server.accept()) {
                  request(readerOf(client));
                  client.getOutputStream().write("HTTP/1.0 200 OK\r\n\r\n".getBytes(UTF_8));
                  Files.copy(clip, client.getOutputStream());
                } catch (SocketException e) {
                  if (server.isClosed()) {
                    return null;
                  }
                }
              }
            });
    return "mms://127.0.0.1:" + server.getLocalPort() + "/clip";
  }

  private Void serveRtsp(Path clip) throws IOException {
    String sdp =
        """
        v=0
        c=IN IP4 127.0.0.1
        m=video 0 RTP/AVP 32
        a=control:video
        m=audio 0 RTP/AVP 14
        a=control:audio
        """;
    List<String> ports = new ArrayList<>();
    try (Socket client = server.accept()) {
      BufferedReader in = readerOf(client);
      for (String request = request(in); !request.isEmpty(); request = request(in)) {
        String reply =
            "RTSP/1.0 200 OK\r\nSession: 1\r\nCSeq: " + find("CSeq: (\\d+)", request) + "\r\n";
        if (request.startsWith("SETUP")) {
          ports.add(find("client_port=(\\d+)", request));
          reply += "Transport: RTP/AVP;unicast;" + find("(client_port=[-\\d]+)", request) + "\r\n";
        }
        reply +=
            request.startsWith("DESCRIBE")
                ? "Content-Length: " + sdp.length() + "\r\n\r\n" + sdp
                : "\r\n";
        client.getOutputStream().write(reply.getBytes(UTF_8));
        if (request.startsWith("PLAY")) {
          Tool.ffmpeg(
              "-re -i {} -an -c copy -rtpflags send_bye -f rtp {} -vn -c copy -rtpflags send_bye -f rtp {}",
              clip,
              "rtp://127.0.0.1:" + ports.get(0),
              "rtp://127.0.0.1:" + ports.get(1));
        }
      }
    }
    return null;
  }

  private static BufferedReader readerOf(Socket client) throws IOException {
    return new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
  }

  private static String request(BufferedReader in) {
    return in.lines().takeWhile(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
  }

  private static String find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
