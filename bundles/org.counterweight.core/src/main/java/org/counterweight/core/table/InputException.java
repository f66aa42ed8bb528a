package org.counterweight.core.table;

/** The input or the plan is at fault. The message names the place, the cause and the remedy. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with its wider place put in front: a step or a table. */
  public InputException in(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
