package io.github.ulpsat.internal.smtlib;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/**
 * The text of a script as people save it: gzipped or not, in UTF-8 or UTF-16. A byte that is not
 * UTF-8 is read as Latin-1. A read never waits for more than one character, so a pipe can be
 * answered command by command.
 */
public final class Source extends Reader {
  private static final int BUFFER_SIZE = 1 << 14;

  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).limit(0);
  private final InputStream in;
  private boolean ended;

  private Source(InputStream in) {
    this.in = in;
  }

  /** Tells the encoding from the first two bytes. */
  public static Reader open(InputStream stream) throws IOException {
    return open(stream, true);
  }

  private static Reader open(InputStream stream, boolean mayBeCompressed) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, 2);
    byte[] head = in.readNBytes(2);
    in.unread(head);
    if (head.length < 2) {
      return new Source(in);
    }
    int mark = (head[0] & 0xff) << 8 | (head[1] & 0xff);
    if (mark == 0x1f8b && mayBeCompressed) {
      return open(new GZIPInputStream(in, BUFFER_SIZE), false);
    }
    if (mark == 0xfeff || head[0] == 0) {
      return new InputStreamReader(in, StandardCharsets.UTF_16BE);
    }
    if (mark == 0xfffe || head[1] == 0) {
      return new InputStreamReader(in, StandardCharsets.UTF_16LE);
    }
    return new Source(in);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      decode();
      if (!chars.hasRemaining()) {
        if (ended) {
          return -1;
        }
        fill();
      }
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void decode() {
    chars.clear();
    while (utf8.decode(bytes, chars, ended).isError() && chars.hasRemaining()) {
      chars.put((char) (bytes.get() & 0xff));
    }
    chars.flip();
  }

  private void fill() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
