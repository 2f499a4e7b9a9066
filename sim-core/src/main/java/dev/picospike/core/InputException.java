package dev.picospike.core;

/** The user's input is wrong. The message gives the place, the cause and the way out. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  InputException(String message) {
    super(message);
  }
}
