// The names that editors know the server's own command and kind of action by.

/** Takes a Location, and has the editor open it. */
export const SHOW_SECTION = "yeahwoogo.showSection";
export const ADD_TO_NOTE = "source.addToNote";
