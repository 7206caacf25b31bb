"""The distances of a diagram, in pixels. Each trades air against the size of the text once the picture is fitted."""

BETWEEN_BOXES = 22  # in a row
BESIDE_LINE = 12  # between an edge and a box, a label, a frame or another edge in its row
SIDE_STUB = 20  # from the side of a box to the bend of its edge: room for an arrowhead and a rounded corner
STUB = 11  # the same above and below a box
FAN_PITCH = 10  # between the edges that leave one side of a box
ARCH = 14  # between nested edges that run level, above or below a row
FRAME_PADDING = 12  # between a frame and what it holds
BETWEEN_FRAMES = 16
TITLE_PADDING = 5  # between a title and its frame
BESIDE_TEXT = 3  # between a label and anything else
LOOP = 18  # how far a loop stands off its box
LOOP_PITCH = 22  # from one loop of a vertex to the next

TIGHT_GAP = 28  # between two rows, if the picture would otherwise be too long for the pane
ROOMY_GAP = 40
WIDEST_GAP = 150  # to which a gap grows so that its slanted edges are not too flat
BETWEEN_PARTS = 36

PANE = (1400, 800)  # a laptop's
AMPLE_TEXT = 16  # the size of fitted letters beyond which more is no better
MARGIN = 32  # that a picture has around the drawing, on both sides together
