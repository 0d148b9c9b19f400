import csv
import errno
import io
import os
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

import arraylib as al
from arraylib._core import limits

# Files like this are in students' hands. Never edit it: add a sample for each new version.
VERSION_1 = """\
# arraylib file version 1 checksum 750f635d
# grid 3 by 2
# weights include steering to theta 30.0 phi 0.0 degrees with alignment 1.000000
x (wavelengths),y (wavelengths),z (wavelengths),weight (real),weight (imaginary)
-0.5,-0.3,0.0,2.83276944882399e-16,1.0
-0.5,0.3,0.0,5.66553889764798e-16,2.0
0.0,-0.3,0.0,3.0,0.0
0.0,0.3,0.0,4.0,0.0
0.5,-0.3,0.0,1.4163847244119948e-15,-5.0
0.5,0.3,0.0,1.6996616692943939e-15,-6.0
"""

TYPED = "name,x,y,amplitude,phase (°)\nBâbord,-0.25,0,0.5,90\nTribord,0.75,1.5,2,180\n"
TYPED_POSITIONS, TYPED_WEIGHTS = [[-0.25, 0, 0], [0.75, 1.5, 0]], [0.5j, -2]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "array.csv"


@pytest.fixture
def load(path):
    def load(content, wavelength=None, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return al.load(path, wavelength, **options)

    return load


def assert_holds(array, positions, weights=1):
    np.testing.assert_allclose(array.positions, al.Array(positions).positions, atol=1e-14)
    np.testing.assert_allclose(array.weights, weights, atol=1e-8)


def awkward_array():
    rng = np.random.default_rng(0)
    numbers = rng.normal(size=(200, 5)) * 10.0 ** rng.integers(-320, 8, (200, 5))
    numbers[0] = -0.0
    return al.Array(numbers[:, :3], numbers[:, 3:].copy().view(complex)[:, 0])


@pytest.mark.parametrize(
    "array",
    [
        al.linear(1),
        al.Array([1.125, 2.375, 2.375]),
        al.linear(4).weighted([-1, -1, 1, 1]).steered(-20),
        al.rectangular(5, 1),
        al.rectangular(4, 3, (0.7, 0.3)).weighted(np.arange(12) + 1j).steered(100 / 3, 1e-7),
        al.circular(7).steered(90, -135),
        awkward_array(),
        awkward_array().steered(12, 34),
    ],
    ids=repr,
)
def test_a_round_trip_is_exact(array, path):
    al.save(array, path)
    loaded = al.load(str(path))
    assert loaded.positions.tobytes() == array.positions.tobytes()
    assert loaded.weights.tobytes() == array.weights.tobytes()
    assert (loaded.steering_deg, repr(loaded)) == (array.steering_deg, repr(array))
    np.testing.assert_allclose(loaded.taper, array.taper, atol=1e-14 * abs(array.taper).max())
    assert not loaded.weights.flags.writeable and not loaded.taper.flags.writeable


def test_the_main_beam_among_grating_lobes_is_kept(path):
    al.save(al.linear(8, 2.0).steered(40), path)
    loaded = al.load(path)
    assert al.measure(loaded).peak_deg == pytest.approx(40)
    assert not loaded.taper.imag.any()
    np.testing.assert_allclose(loaded.steered(10).weights, al.linear(8, 2.0).steered(10).weights)


def test_other_programs_see_the_excitations(path):
    al.save(al.Array([0, 0.5]).steered(30), path)
    *notes, header, first, second = csv.reader(io.StringIO(path.read_text("ascii")))
    assert all(len(cells) == 1 and cells[0].startswith("# ") for cells in notes)
    assert header == VERSION_1.splitlines()[3].split(",")
    expected = [[0, 0, 0, 1, 0], [0.5, 0, 0, 0, -1]]
    np.testing.assert_allclose(np.array([first, second], float), expected, atol=1e-15)


def test_version_1_opens_and_may_be_replaced(load, path):
    array = load(VERSION_1)
    assert_holds(array, al.rectangular(3, 2, (0.5, 0.6)).positions, [1j, 2j, 3, 4, -5j, -6j])
    assert array.weights[5] == complex(1.6996616692943939e-15, -6.0)
    assert repr(array) == "<Array of 3 × 2 elements, steered to theta = 30°, phi = 0°>"
    np.testing.assert_allclose(array.taper, [1, 2, 3, 4, 5, 6])
    al.save(al.linear(2), path)


@pytest.mark.parametrize("separator, mark", [(",", "."), (";", ","), ("\t", ",")])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_version_steering_and_grid_survive_a_spreadsheet(load, path, separator, mark, quoting):
    array = al.rectangular(4, 3, 2 / 3).steered(37.5, 20)
    al.save(array, path)
    sheet = io.StringIO()
    writer = csv.writer(sheet, delimiter=separator, quoting=quoting)
    for cells in csv.reader(path.read_text().splitlines()):
        if cells[0][0] not in "#x":
            cells = [f"{float(cell):.4G}".replace(".", mark) for cell in cells]
        writer.writerow(cells + [""] * (5 - len(cells)))
    loaded = load(sheet.getvalue().encode("utf-8-sig"))
    assert repr(loaded) == repr(array)
    np.testing.assert_allclose(loaded.weights, array.weights, atol=1e-4)
    with pytest.raises(ValueError, match=r"line 1: .*version 2.*Update"):
        load(sheet.getvalue().replace("version 1", "version 2"))


def test_edited_rows_win_over_the_lines_above_them(load):
    louder = load(VERSION_1.replace("3.0,0.0", "7.0,0.0"))
    assert (louder.weights[2], louder.steering_deg) == (7, (30, 0))
    for edit in ("3.0,0.0", "0.0,3.0"), ("theta 30.0", "theta 45"), ("theta 30.0", "theta ?"):
        with pytest.warns(UserWarning, match="no longer match the steering on line 3"):
            array = load(VERSION_1.replace(*edit))
        assert array.steering_deg is None
        assert array.weights[2] == (3j if edit[1] == "0.0,3.0" else 3)
    lines = VERSION_1.splitlines()
    assert repr(load("\n".join(lines[:-1]))).startswith("<Array of 5 elements")
    assert repr(load("\n".join(lines[:4] + lines[:3:-1]))).startswith("<Array of 6 elements")


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250"],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(load, encoding, newline):
    array = load(TYPED.replace("\n", newline).encode(encoding))
    assert_holds(array, TYPED_POSITIONS, TYPED_WEIGHTS)


@pytest.mark.parametrize(
    "text",
    [
        *(TYPED.replace(",", separator) for separator in [";", "\t", "   ", ", ", ",\t"]),
        *(TYPED.replace(",", separator).replace(".", ",") for separator in ";\t "),
        TYPED.upper(),
        TYPED.replace("-", "−"),
        TYPED.replace("\n", ",\n\n,,,\n  # a comment, 1, 2\n"),
        TYPED.replace("90", "90  # measured"),
        'name,x,y,re,im\n"Port, ""fore""","-0,25",0,0,"0,5"\nAft,"0,75","1,5",-2,0',
        TYPED.replace("Bâbord", "Mic #1").replace("Tribord", '12" cone'),
        TYPED.replace("name", "#").replace("Bâbord", "1").replace("Tribord", "2"),
        TYPED.replace("name", "").replace("Bâbord", "0").replace("Tribord", "1"),
        TYPED.replace("name", "Element No.").replace("Bâbord", "17").replace("Tribord", "4"),
        "X-band array; 30 dB taper\nx, y and weights\nFrequency,10\n\n" + TYPED,
        "sep=;\n" + TYPED.replace(",", ";"),
        "Im(w),Y_pos,w_re,posX\n.5,0,0,-2.5E-1\n0,1.5,-2.,+0.75",
        "# x y real imag\n-0.25 0 0 0.5\n0.75 1.5 -2 0",
        "# x,y,real,imag\n-0.25 0 0 0.5\n0.75 1.5 -2 0",
        "x [λ],y/λ,gain dB,phase_rad\n-.25,0,-6.0205999,1.57079633\n.75,1.5,6.0205999,3.14159265",
        "x,y,weight,phase\n,,-,rad\n-0.25,0,0.5,1.57079633\n0.75,1.5,-2,0",
    ],
)
def test_files_as_people_write_them(load, text):
    assert_holds(load(text), TYPED_POSITIONS, TYPED_WEIGHTS)


@pytest.mark.parametrize(
    "header, metres",
    [
        ("x", 1),
        ("x (m)", 1),
        ("Position in metres", 1),
        ("x_mm", 0.001),
        ("X [cm]", 0.01),
        ("x (in)", 0.0254),
        ("x/ft", 0.3048),
        ("x\nmm", 0.001),
        ("x (mm)\n(mm)", 0.001),
        ("# x (mm)", 0.001),
        ("Spacing 15 mm, wavelength 0.5 m\nx", 1),
    ],
)
def test_lengths(load, header, metres):
    assert_holds(load(f"{header}\n-1\n2,5", wavelength=0.5), [-2 * metres, 5 * metres])


@pytest.mark.parametrize(
    "text, positions",
    [
        ("0\n0.5\n1", [0, 0.5, 1]),
        ("0\n0,5\n1", [0, 0.5, 1]),
        ("# my line\nA1,0.5\nA2,1", [0.5, 1]),
        ("0.5,0,0\n1,0,0", [0.5, 1]),
        ("0,0\n0,0.5\n1,0", [[0, 0], [0, 0.5], [1, 0]]),
        ("# x\n2\n2.5\n3.5", [2, 2.5, 3.5]),
        ("0,5 1,5\n0,5 2", [[0.5, 1.5], [0.5, 2]]),
        ("1;2;0\n1;2;0,5", [[1, 2, 0], [1, 2, 0.5]]),
    ],
)
def test_no_header(load, text, positions):
    assert_holds(load(text), positions)


@pytest.mark.parametrize(
    "text, line, cause",
    [
        ("0.5,1\n1.5,0.8", 1, "positions or weights. Add a first line"),
        ("0,0,1\n0,1,0.5\n1,0,1", 1, "positions or weights"),
        ("0,0,0,1,0\n1,0,0,1,0", 1, "positions or weights"),
        ("0 0.5 1", 1, "positions or weights"),
        ("0,0\n0,5\n1\n1,5", 3, "is empty"),
        ("0,0\n0,5\n1,0\n1,5", 1, "decimal mark or a separator"),
        ("A1 0,5\nA2 1,5", 1, "decimal mark or a separator"),
        ("left,front\n0,1", 1, "no column of positions"),
        ("# weight\n1\n2", 1, "no column of positions"),
        ("x (m)\n1", 1, "wavelength is needed"),
        ("x (furlongs)\n1", 1, "unit is not known"),
        ("x (λ/2)\n1", 1, "unit is not known"),
        ("x (?)\n1", 1, "unit is not known"),
        ("x,phase (π)\n0,1", 1, "unit is not known"),
        ("x,real (dB)\n0,1", 1, "unit is not known"),
        ("x,X\n0,1", 1, "both give x"),
        ("x,real,phase\n0,1,40", 1, "Use real and imaginary, or amplitude and phase"),
        ("x,imag\n0,1", 1, "Use real and imaginary"),
        ("x,y (mm)\n0,1", 1, "'x' states no unit"),
        ("# positions in mm\nx\n1", 2, "line 1 mentions mm"),
        ("x,phase\n0,2\n# radians", 1, "line 3 mentions rad"),
        ("0 # cm\n1", 1, "line 1 mentions cm"),
        ("x,phase\n0,0\n1,1.571", 1, "look like rad"),
        ("x,amplitude\n0,0\n1,-6", 1, "look like dB"),
        ("x,unit\n0,mm\n1,mm", 1, "a unit has a column to itself"),
        ("0 mm\n1 mm", 1, "a unit has a column to itself"),
        ("x y\nmm\n0 1", 2, "1 cell(s), where line 1 has 2"),
        ("x,y\n0,5,1,5", 2, "Decimal commas need semicolons"),
        ("name x y\n0 1", 2, "2 cell(s), where line 1 has 3"),
        ("x;y\n0,5;1,5\n1.250;0", 3, "different decimal marks"),
        ("x;y\n1.250;0", 2, "Write 1.2500 or 1250"),
        ("x\ty\n1,250\t0", 2, "thousands"),
        ("x,y\n\n0,1\n1,", 4, "column 'y' is empty"),
        *((f"x,y\n0,1\n{cell},1", 3, repr(cell)) for cell in ["nan", "1e999", "1_0", "2 m"]),
        *((f"x,y\n0,1\n{cell},1", 3, repr(cell)) for cell in ["#N/A", "#DIV/0!", "####"]),
        ("x,weight\n1+2j,1", 2, "real number"),
        ("x,weight,phase\n0,1+2j,30", 2, "real number"),
        ("x,gain (dB)\n0,1+2j", 2, "real number"),
        ("x,weight\n0,1+2", 2, "'1+2'"),
        ("# radius azimuth\n1 0\n1 90", 1, "['azimuth'] are angles"),
        ("# lat lon\n52.1 4.3\n52.1 4.4", 1, "['lat', 'lon'] are angles"),
        ("# id az el r\n1 30 0 2", 1, "['az'] are angles"),
        ("speaker,az,el,dist\n1,30,0,2", 1, "are angles, of unknown convention"),
        ("r,phi,z\n1,30,0", 1, "['phi'] are angles"),
        ("r,turn (deg)\n1,30", 1, "are angles"),
        ("x,y\n0,1\nx,y\n2,3", 3, "holds 'x'"),
        ("0,1\nx,y\n2,3", 1, "above the header"),
        ("name,x\nA,1\nB,2\nTotal,3", 4, "totals"),
        ('x,note\n0,"two\nlines"', 2, "quote is not closed"),
        ("x,y\n", 1, "no elements"),
        pytest.param("0," * 6000, 1, "one element a row", id="long line"),
    ],
)
def test_a_refusal_gives_the_line_and_the_cause(load, text, line, cause):
    with pytest.raises(ValueError, match=rf"array\.csv: line {line}: .*{re.escape(cause)}"):
        load(text)


@pytest.mark.parametrize(
    "content, wavelength, cause",
    [
        ("", None, "no elements"),
        (b"PK\3\4\x14\0", None, "Save As CSV"),
        ("x,weight\n0,0", None, "all zero"),
        ("x,amplitude (dB),phase\n0,9999,0", None, "must be finite"),
        ("x\n1e300", 1e-300, "must be finite"),
        ("x\n1", 0, "wavelength must be greater than 0"),
        (VERSION_1, 0.03, "in wavelengths already. Leave out wavelength=0.03"),
        ("# arraylib file version 12\n{}", None, "version 12"),
    ],
)
def test_other_refusals(load, content, wavelength, cause):
    with pytest.raises(ValueError, match=cause):
        load(content, wavelength)


def test_bad_arguments(path):
    with pytest.raises(TypeError, match="path must be a file name"):
        al.load(3)
    with pytest.raises(TypeError, match="array comes first"):
        al.save(path, al.linear(2))
    with pytest.raises(TypeError, match="must be an Array"):
        al.save([1, 2], path)
    with pytest.raises(FileNotFoundError):
        al.load(path)
    with pytest.raises(FileNotFoundError, match="no folder"):
        al.save(al.linear(2), path / "deeper.csv")
    with pytest.raises(FileExistsError, match="not a file"):
        al.save(al.linear(2), path.parent, overwrite=True)


def test_whatever_saves_is_within_the_limits_of_load(load, path):
    longest = -1.2345678901234567e-100
    al.save(al.Array([[longest] * 3], [complex(longest, longest)]), path)
    row = path.read_bytes().splitlines(keepends=True)[-1]
    assert len(row) == 125 and 1000 + limits.FILE_ROWS * len(row) < limits.FILE_BYTES
    assert len(load("\n".join(["x", *map(str, range(limits.FILE_ROWS))]))) == limits.FILE_ROWS
    with pytest.raises(ValueError, match="262,144"):
        al.save(al.linear(limits.FILE_ROWS + 1), path)
    with pytest.raises(ValueError, match="262,144"):
        load("x\n" + "1\n" * (limits.FILE_ROWS + 1))
    os.truncate(path, limits.FILE_BYTES + 1)
    with pytest.raises(ValueError, match="40 MB"):
        al.load(path)


@pytest.mark.parametrize(
    "content",
    [
        TYPED,
        "",
        "\0\0\0",
        VERSION_1.replace("3.0,", "3.5,"),
        VERSION_1.replace("version 1", "version 2"),
    ],
    ids=["typed", "empty", "binary", "edited", "newer"],
)
def test_save_replaces_only_its_own_work_unless_told(path, content):
    path.write_bytes(content.encode())
    with pytest.raises(FileExistsError, match="overwrite=True"):
        al.save(al.linear(2), path)
    assert path.read_bytes() == content.encode()
    al.save(al.linear(2), path, overwrite=True)
    al.save(al.linear(3), path)
    assert len(al.load(path)) == 3


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "Disk full"), KeyboardInterrupt()])
def test_a_failed_save_leaves_the_old_file_whole(path, monkeypatch, step, error):
    def fail(*_):
        raise error

    al.save(al.linear(2), path)
    before = path.read_bytes()
    with monkeypatch.context() as patch, pytest.raises(type(error)):
        patch.setattr(os, step, fail)
        al.save(al.linear(3), path)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(os.name != "posix", reason="needs links and permission bits")
def test_save_keeps_links_and_permissions(path):
    al.save(al.linear(2), path)
    path.chmod(0o640)
    link = Path(path.parent, "link.csv")
    link.symlink_to(path)
    al.save(al.linear(3), link)
    assert link.is_symlink() and len(al.load(path)) == 3
    assert path.stat().st_mode & 0o777 == 0o640


def test_the_samples_in_the_manual_load(load):
    manual = (Path(__file__).parents[2] / "docs" / "files.md").read_text("utf-8")
    saved, typed = re.findall(r"```csv\n(.*?)```", manual, re.DOTALL)
    assert load(saved).steering_deg == (30, 0)
    assert_holds(load(typed, wavelength=0.03), [-0.25, 0.25], [1, 0.5j])


@pytest.mark.parametrize(
    "text, cause, positions, weights",
    [
        ("1 2 3 13.5 M0\n4 5 6 13.5 M1", "positions or weights", [[1, 2, 3], [4, 5, 6]], 1),
        ("0,0\n0,5\n1,0", "decimal mark or a separator", [[0, 0], [0, 5], [1, 0]], 1),
        ("1,2,3,4\n0,0,0,0", "looks transposed", [[1, 2, 3], [0, 0, 0]], 1),
        ("0.4\n1\n0.4", "would coincide, so they may be weights", [0.4, 1, 0.4], 1),
        ("id,left,front\n7,1,2", "no column of positions", [[1, 2]], 1),
        ("along (cm)\n100", "no column of positions", [1], 1),
        ("Bench\n1,2\n1,3.5", "no column of positions", [[1, 2], [1, 3.5]], 1),
        ("0,1\n0.0,0.0\n0.5,0.0", "'0,1' may be a count or a header", [0, 0.5], 1),
        (",0,1\n0,0.0,0.0\n1,0.5,0.0", "may be a count or a header", [0, 0.5], 1),
        ("2\n0.0\n0.5", "'2' may be a count", [0, 0.5], 1),
        ("2\n0.0 1.0\n0.5 1.0", "'2' may be a count", [[0, 1], [0.5, 1]], 1),
        ("# depth (m)\n10\n12", "may be z", [[0, 0, 10], [0, 0, 12]], 1),
        ("# hydrophone depths in cm\n100", "'hydrophone depths in cm' is no header", [1], 1),
        ("x,y,height\n1,2,3", "'height' may be z", [[1, 2, 3]], 1),
        ("x,y_true\n1,2", "'y_true' may be y", [[1, 2]], 1),
        ("x,X,y\n1,7,2", "both give x", [[1, 2]], 1),
        ("Old_X,Old_Y,New_X,New_Y\n1,2,3,4", "both give x", [[1, 2]], 1),
        ("# in mm\nx,y\n1000,2000", "mentions mm", [[1, 2]], 1),
        ("# in mm\n1000 2000", "positions or weights", [[1, 2]], 1),
        ("x,height,amplitude\n0,1,-20", "may be z", [[0, 0, 1]], 0.1),
        ("100 cm\n200 cm", "a unit has a column to itself", [1, 2], 1),
        ("x,amplitude\n0,0\n1,-20", "look like dB", [0, 1], [1, 0.1]),
        ("x,phase\n0,0\n1,3.14159265", "look like rad", [0, 1], [1, -1]),
        ("x,re,im,mag,phase\n0,0,1,1,45", "disagree", [0], [1j]),
        ("x,imag\n0,1", "partial", [0], 1),
        ("name,weight\nA,2", "no column of positions", [2], 1),
        ("x (λ),phase\n2,3.14159265", "rad. Give it or deg; the positions are in wave", [2], -1),
        ("# X-band line\n2\n0.0\n0.5", "'2' may be a count", [0, 0.5], 1),
        ("phase_x,phase_y\n0,2", "no column of positions", [2], 1),
    ],
)
def test_a_refusal_about_columns_shows_the_call_that_loads(load, text, cause, positions, weights):
    with pytest.raises(ValueError, match=re.escape(cause)) as refusal:
        load(text, 1)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        array = eval(str(refusal.value).splitlines()[-1].strip())
    assert_holds(array, positions, weights)


@pytest.mark.parametrize(
    "text, columns, positions, weights",
    [
        ("0.5,1\n1.5,0.8", ("x", "weight"), [0.5, 1.5], [1, 0.8]),
        ("A 7 90 1\nB 8 0 2", [None, None, "phase", "z"], [[0, 0, 1], [0, 0, 2]], [1j, 1]),
        ("x,y\n1,2", ("y", "x"), [[2, 1]], 1),
        ("x_mm,gain\n1000,-20", ("x", "amplitude (dB)"), [1], 0.1),
        ("x_mm\n1", ("x (m)",), [1], 1),
        ("Site plan\nlinks;vorn\ncm;cm\n100;50", ("x", "y"), [[1, 0.5]], 1),
        ("# radius azimuth\n1 0\n2 0", ("x", None), [1, 2], 1),
        ("# towed at constant depth\n1\n2", ("x",), [1, 2], 1),
    ],
)
def test_columns_says_what_a_file_holds(load, text, columns, positions, weights):
    assert_holds(load(text, 1, columns=columns), positions, weights)


@pytest.mark.parametrize(
    "text, columns, positions",
    [
        ("A1 1 2", ("x", "y"), [[1, 2]]),
        ("1 2", (None, None, "z"), [[0, 0, 1]]),
        ("1", ("weight", "x"), [1]),
    ],
)
def test_too_few_or_many_columns_show_a_call_that_loads(load, text, columns, positions):
    with pytest.raises(ValueError, match="None skips one") as refusal:
        load(text, columns=columns)
    assert_holds(eval(str(refusal.value).splitlines()[-1].strip()), positions)


def test_a_very_wide_header_is_refused_promptly(load):
    with pytest.raises(ValueError, match="both give x"):
        load(",".join(f"p{n}_x" for n in range(1300)) + "\n" + "1," * 1300)
    with pytest.raises(ValueError, match="too many columns"):
        load("x" + ",a" * 4000 + "\n" + "1\n" * 20_000)


@pytest.mark.parametrize(
    "columns, error, cause",
    [
        ("xy", TypeError, "must be a tuple"),
        ((0, 1), TypeError, "must be a tuple"),
        (("x", "diameter"), ValueError, "Use x, y, z"),
        (("x", "x (mm)"), ValueError, "nothing twice"),
        (("weight", None), ValueError, "must name a position"),
        (("x",), ValueError, r"has 2 columns, not 1.*\n.*columns=\('x', None\)"),
        (("x (m)", None), ValueError, r"needed.*\n.*wavelength=speed / frequency, columns"),
    ],
)
def test_bad_columns(load, columns, error, cause):
    with pytest.raises(error, match=cause):
        load("1 2\n3 4", columns=columns)


@pytest.mark.parametrize(
    "text",
    [
        "Name  Number  E  N  U\nA0  0  1  2  3",
        "N (cm),E (cm),U (cm)\n200,100,300",
        "n,Easting,Northing,z\n9,1,2,3",
        "# east north up\n1 2 3",
        "Element,Global_X_mm,Global_Y_mm,Global_Z_mm\n1,1000,2000,3000",
        "antX_m;antY_m;antZ_m\n1;2;3",
        "enu_e,enu_n,enu_u\n1,2,3",
    ],
)
def test_compass_and_prefixed_names(load, text):
    assert_holds(load(text, 1), [[1, 2, 3]])


@pytest.mark.parametrize(
    "text, warning, positions",
    [
        ("x,gain,delay\n1,2,3 ns", "unknown columns ['gain', 'delay']", [1]),
        ("x,,y\n1,7,2", "unknown columns [2]", [[1, 2]]),
        ("x,y,x_error,azimuth\n1,2,3,4", "['x_error', 'azimuth']", [[1, 2]]),
        ("Local_X,Local_Y,x,y\n7,8,1,2", "['Local_X', 'Local_Y']", [[1, 2]]),
        ("z,sigma_x\n1,2", "['sigma_x']", [[0, 0, 1]]),
        ("x\n0\n\n1\n2\n1", "lines 4 and 6 give the same position", [0, 1, 2, 1]),
        ("2\n0\n1", "'2' may be a count or a header, and is kept", [2, 0, 1]),
        ("# a ring as radius and azimuth\n1 0\n1 9", "is no header", [[1, 0], [1, 9]]),
        ("# steering angle\n1 0\n1 9", "is no header", [[1, 0], [1, 9]]),
        ("x,y,z\n4e6,3e6,3.95e6", "earth-centred", [[4e6, 3e6, 3.95e6]]),
        ("# coordsys=XYZ\n-1.6e6 -5e6 3.6e6 25. W1", "earth-centred", [[-1.6e6, -5e6, 3.6e6]]),
    ],
)
def test_what_loads_with_a_warning(load, text, warning, positions):
    with pytest.warns(UserWarning, match=re.escape(warning)) as caught:
        assert_holds(load(text, 1), positions)
    assert [w.filename for w in caught] == [__file__]


@pytest.mark.parametrize(
    "text",
    [
        "x,weight\n0,0.5+0.2i\n1,-2e-1i\n2,3",
        "x,w\n0,(0.5+0.2j)\n1,(0-0.2j)\n2,(3+0j)",
        "x;w\n0;0,5 + 0,2i\n1;0 - 0,2i\n2;3",
        "# x weight\n (0e+00+0e+00j)  (5e-01+2e-01j)\n (1+0j)  (0+-2e-01j)\n (2+0j)  (3+0j)",
        "x,w_real,w_imag,w_mag,w_phase_deg\n0,.5,.2,.54,22\n1,0,-.2,.2,270\n2,3,0,3,0",
    ],
)
def test_complex_weights(load, text):
    assert_holds(load(text), [0, 1, 2], [0.5 + 0.2j, -0.2j, 3])


ACOULAR = """<?xml version="1.0" encoding="utf-8"?>
<MicArray name="pair">
  <pos Name="Point 1" x="\t0.1\t" y="-0.2" z="0"/>
  <!-- <pos Name="Spare" x="9" y="9" z="9"/> -->
  <pos z='0.3' y='0' x='0.4'></pos>
</MicArray>
"""


def test_acoular_xml(load):
    expected = np.array([[1, -2, 0], [4, 0, 3]])
    assert_holds(load(ACOULAR, 0.1), expected)
    assert_holds(load(ACOULAR.replace("\n", "").encode("utf-16"), 0.1), expected)
    assert_holds(load(ACOULAR, 0.001, columns=("x (cm)", "y (cm)", "z (cm)")), expected)
    with pytest.raises(ValueError, match="wavelength is needed"):
        load(ACOULAR)


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ("<MicArray", '<!DOCTYPE a [<!ENTITY b "0">]><MicArray', "DOCTYPE or entities"),
        ('"-0.2"', '"&b;"', "undefined entity"),
        ("</MicArray>", "", "XML is broken"),
        (' y="-0.2"', "", r"line 3: column 'y \(m\)'.* is empty"),
        ("pos", "point", "no elements"),
        ('"-0.2"', '"1&#10;2"', "holds '1 2'"),
        ('"-0.2" z="0"', '"1&#9;2"', "holds '1 2'"),
        pytest.param("-0.2", "1" * 200_000, "limit", id="huge attribute"),
        pytest.param("<!--", "<a>" * 3 * limits.FILE_ROWS, "262,144", id="too many tags"),
    ],
)
def test_bad_xml(load, old, new, cause):
    with pytest.raises(ValueError, match=cause):
        load(ACOULAR.replace(old, new), 0.1)


@pytest.mark.parametrize("system", ["LOC (local tangent plane)", "UTM"])
def test_a_casa_diameter_is_no_weight(load, system):
    text = f"# observatory=X\n# coordsys={system}\n# x y z diam pad#\n2\t4\t6\t12.  A1\n8 0 0 7. 2"
    assert_holds(load(text.replace("\t", " "), 2), [[1, 2, 3], [4, 0, 0]])
    assert_holds(load(text, 2), [[1, 2, 3], [4, 0, 0]])
    with pytest.raises(ValueError, match="wavelength is needed"):
        load(text)


def test_a_full_header_wins_over_the_order_of_casa(load):
    assert_holds(load("# coordsys=LOC\n# id x y weight\n7 1 2 3", 1), [[1, 2]], 3)


def test_the_manual_turns_earth_centred_positions_to_local_ones(load):
    manual = (Path(__file__).parents[2] / "docs" / "files.md").read_text("utf-8")
    recipe = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)[-1]
    # On the equator at 90° E, east is −x, north is z and up is y.
    with pytest.warns(UserWarning, match="earth-centred"):
        array = load("x,y,z\n-1,6378140,2\n1,6378134,-2", 1)
    names = {"al": al, "np": np, "array": array, "latitude_deg": 0, "longitude_deg": 90}
    exec(recipe, names)
    assert_holds(names["local"], [[1, 2, 3], [-1, -2, -3]])
