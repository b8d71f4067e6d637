#!/usr/bin/python3
"""Generates the maps and field tables of examples/maps-*, and tests/maps/examples.json: their areas by GDAL and NumPy.

It needs Debian's python3-gdal and python3-scipy. The settings and jobs beside them are written by hand.
"""
import csv
import json
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr
from scipy.ndimage import distance_transform_edt, gaussian_filter

gdal.UseExceptions()
ROOT = Path(__file__).resolve().parent.parent
COLUMNS, ROWS, CELL_M, CLOUD = 400, 330, 30, 9
CELL_HA = CELL_M**2 / 1e4

# Shapes are in kilometres east and south of the maps' corner.
PROJECT = "POLYGON((6.1 2.2,8.3 1.7,10.0 2.6,10.2 4.9,8.8 5.9,6.6 5.6,5.7 4.0,6.1 2.2))"
BELT = "POLYGON((5.2 1.4,8.4 0.7,10.9 2.0,11.2 5.4,9.1 6.9,6.0 6.5,4.6 4.1,5.2 1.4))"
REGION = "POLYGON((0.1 0.1,11.9 0.1,11.9 9.8,0.1 9.8,0.1 0.1))"
TITLED = "POLYGON((1.6 1.3,4.3 1.1,4.6 4.4,1.9 4.7,1.6 1.3))"
ROADS = ["LINESTRING(0 7.6,2.2 7.1,4.4 7.5,6.9 7.0,9.4 7.8,12 8.6)", "LINESTRING(4.4 7.5,4.7 5.9,5.4 4.4,4.8 2.4,3.9 0)"]
RIVERS = ["LINESTRING(0 4.9,1.9 5.5,3.3 6.6,3.6 8.4,5.2 9.9)", "LINESTRING(12 3.3,9.6 3.6,8.1 4.9,7.6 7.3,8.2 9.9)"]
VILLAGES = ["POINT(2.2 7.1)", "POINT(4.4 7.5)", "POINT(5.3 4.5)", "POINT(7.4 7.1)", "POINT(4.3 1.2)", "POINT(10.9 8.2)"]


def system(code):
    made = osr.SpatialReference()
    made.ImportFromEPSG(code)
    made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return made


class Landscape:
    def __init__(self, name, seed, code, west, north):
        self.folder, self.random = ROOT / "examples" / name, np.random.default_rng(seed)
        self.system, self.transform = system(code), (west, CELL_M, 0, north, 0, -CELL_M)
        self.to_degrees = osr.CoordinateTransformation(self.system, system(4326))
        self.road_km, self.river_km, self.village_km = (
            distance_transform_edt(~self.cells(shapes, True)) * CELL_M / 1000 for shapes in (ROADS, RIVERS, VILLAGES)
        )
        self.height_m = 260 + 45 * np.minimum(self.river_km, 2.5) + 32 * self.noise(15)
        self.slope = np.hypot(*np.gradient(self.height_m, CELL_M)) * 100
        self.titled = self.cells([TITLED])

    def noise(self, cells):
        field = gaussian_filter(self.random.normal(size=(ROWS, COLUMNS)), cells)
        return (field - field.mean()) / field.std()

    def shape(self, wkt, in_degrees=False):
        shape = ogr.CreateGeometryFromWkt(wkt)
        line = shape.GetGeometryRef(0) if shape.GetGeometryCount() else shape
        for at, (east_km, south_km) in enumerate(line.GetPoints()):
            # The odd metres keep edges off the cells' centres.
            line.SetPoint_2D(at, self.transform[0] + east_km * 1000 + 1.37, self.transform[3] - south_km * 1000 - 0.71)
        if in_degrees:
            shape.Transform(self.to_degrees)
        return shape

    def fill(self, source, features, in_degrees=False, options=()):
        shapes = [self.shape(wkt, in_degrees) for wkt, _ in features]
        own = system(4326) if in_degrees else self.system
        layer = source.CreateLayer("layer", own, shapes[0].GetGeometryType(), list(options))
        for name in features[0][1]:
            layer.CreateField(ogr.FieldDefn(name))
        for shape, (_, properties) in zip(shapes, features):
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(shape)
            for name, text in properties.items():
                feature[name] = text
            layer.CreateFeature(feature)
        return layer

    def grid(self, values, kind, margin=0):
        raster = gdal.GetDriverByName("MEM").Create("", COLUMNS + 2 * margin, ROWS + 2 * margin, 1, kind)
        raster.SetGeoTransform(np.add(self.transform, np.array([-1, 0, 0, 1, 0, 0]) * margin * CELL_M).tolist())
        raster.SetSpatialRef(self.system)
        raster.GetRasterBand(1).WriteArray(values)
        return raster

    def cells(self, shapes, is_line=False):
        source, raster = ogr.GetDriverByName("Memory").CreateDataSource(""), self.grid(np.zeros((ROWS, COLUMNS)), 1)
        layer = self.fill(source, [(wkt, {}) for wkt in shapes])
        gdal.RasterizeLayer(raster, [1], layer, burn_values=[1], options=[f"ALL_TOUCHED={is_line}"])
        return raster.ReadAsArray() > 0

    def save_layer(self, name, driver, features, in_degrees=False, options=()):
        path = self.folder / "maps" / name
        path.unlink(missing_ok=True)
        self.fill(source := ogr.GetDriverByName(driver).CreateDataSource(str(path)), features, in_degrees, options)
        del source

    def save_surroundings(self):
        named = lambda word, shapes: [(wkt, {"Name": f"{word} {at}"}) for at, wkt in enumerate(shapes, 1)]
        self.save_layer("roads.geojson", "GeoJSON", named("Road", ROADS), True, ["COORDINATE_PRECISION=7"])
        self.save_layer("rivers.geojson", "GeoJSON", named("River", RIVERS), True, ["COORDINATE_PRECISION=7"])
        self.save_layer("villages.kml", "KML", named("Village", VILLAGES), True)
        # As elevation models come: in degrees, on a coarser grid.
        path, packed = self.folder / "maps/elevation.tif", ["COMPRESS=DEFLATE", "PREDICTOR=2"]
        path.unlink(missing_ok=True)
        heights = self.grid(np.pad(self.height_m, 4, "edge"), gdal.GDT_Int16, margin=4)
        options = dict(dstSRS="EPSG:4326", xRes=1 / 1800, yRes=1 / 1800, dstNodata=-32768, resampleAlg="bilinear")
        gdal.Warp(str(path), heights, creationOptions=packed, **options)

    def pressure(self, is_forest):
        edge_km = distance_transform_edt(is_forest) * CELL_M / 1000 if not is_forest.all() else 0
        drivers = 0.9 * self.road_km + 0.35 * self.village_km + 0.2 * self.river_km + 1.6 * np.sqrt(edge_km)
        return 0.8 * self.noise(2.5) - drivers - 0.06 * self.slope - 1.1 * self.titled

    def most_pressed(self, is_forest, among, area_ha):
        pressure = np.where(among, self.pressure(is_forest), -np.inf)
        return pressure > np.sort(pressure, axis=None)[-round(area_ha / CELL_HA) - 1]

    def save_map(self, year, cover, cloud_at=None):
        row, column = np.indices(cover.shape)
        if cloud_at:
            cover = np.where(np.hypot(column - cloud_at[0], row - cloud_at[1]) + 3 * self.noise(3) < 14, CLOUD, cover)
        raster = self.grid(cover, gdal.GDT_Byte)
        raster.GetRasterBand(1).SetNoDataValue(0)
        gdal.Translate(str(self.folder / f"maps/cover_{year}.tif"), raster, creationOptions=["COMPRESS=DEFLATE"])
        return cover

    def somewhere(self, among, count):
        for row, column in self.random.permutation(np.argwhere(among))[:count]:
            east, north = self.transform[0] + (column + 0.5) * CELL_M, self.transform[3] - (row + 0.5) * CELL_M
            longitude, latitude, _ = self.to_degrees.TransformPoint(east, north)
            yield f"{latitude:.5f}", f"{longitude:.5f}"

    def save_table(self, name, columns, rows):
        with open(self.folder / name, "w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows([columns.split(), *rows])

    def save_ground_points(self, year, cover, covers):
        """One point in 25 is seen to be something other than the map shows. It gives the number that agree."""
        names, rows, agreeing = sorted(set(covers.values())), [], 0
        for name in names:
            values = [value for value, own in covers.items() if own == name]
            for at, place in enumerate(self.somewhere(np.isin(cover, values), 50)):
                rows.append([*place, names[names.index(name) - 1] if at % 25 == 0 else name])
                agreeing += rows[-1][2] == name
        self.save_table(f"maps/ground_{year}.csv", "latitude longitude observed", rows)
        return agreeing

    def save_inventory(self, cover, strata, campaigns):
        """`strata` has each class's name, description, and stems in a plot."""
        plots, trees, near = [], [], self.cells([BELT])
        for value, (stratum, _, stems) in strata.items():
            for number, place in enumerate(self.somewhere(near & (cover == value), 8) if stems else [], 1):
                plot, quantiles = f"{stratum}-{number}", (np.arange(stems) + 0.5) / stems
                sizes_cm = 10 - 15 * np.log(quantiles) * self.random.normal(1, 0.04)
                for years, campaign in enumerate(campaigns):
                    plots.append([plot, campaign, f"{campaign}-08-{10 + number}", stratum, "standard", *place])
                    grown = sizes_cm + years * self.random.uniform(0, 0.4, stems)
                    trees += [[plot, campaign, tag, f"{size:.1f}"] for tag, size in enumerate(grown, 1)]
        self.save_table("plots.csv", "plot campaign date stratum design latitude longitude", plots)
        self.save_table("trees.csv", "plot campaign tag dbh_cm", trees)


def hectares(cells):
    return round(float(cells.sum()) * CELL_HA, 4)


def frontier():
    land = Landscape("maps-vmd0007", 7, 32718, 531_000, 8_961_000)
    strata = {
        1: ("upland", "Mature upland forest", 24),
        2: ("floodplain", "Seasonally flooded forest", 17),
        3: ("pasture", "Pasture with scattered trees", 1),
        4: ("crop_fallow", "Shifting cultivation", 3),
    }
    project, belt, uses = land.cells([PROJECT]), land.cells([BELT]), np.where(land.noise(5) > -0.3, 3, 4)
    cover, maps = np.where(land.river_km + 0.12 * land.noise(6) < 0.55, 2, 1), {}
    for year, area_ha in {2011: 1100, 2014: 345, 2017: 300, 2021: 450}.items():
        cover = np.where(land.most_pressed(cover < 3, (cover < 3) & ~project, area_ha), uses, cover)
        maps[year] = land.save_map(year, cover, (60, 225) if year == 2014 else None)
    land.save_surroundings()
    zones = [(PROJECT, {"zone": "project"}), (BELT, {"zone": "belt"}), (REGION, {"zone": "region"})]
    land.save_layer("zones.shp.zip", "ESRI Shapefile", zones)
    land.save_layer("titled_land.geojson", "GeoJSON", [(TITLED, {"Name": "Titled land"})])
    land.save_inventory(cover, strata, [2020])
    land.save_table("strata.csv", "stratum description", [it[:2] for it in strata.values()])
    covers = {1: "forest", 2: "forest", 3: "non_forest", 4: "non_forest"}
    region, years = land.cells([REGION]) & ~belt, list(maps)
    cleared = lambda before, after: region & (maps[before] < 3) & np.isin(maps[after], [3, 4])
    return {
        "agreeing_points": land.save_ground_points(2021, cover, covers),
        "area_ha": {strata[it][0]: hectares(project & (cover == it)) for it in (1, 2)},
        "leakage_belt_area_ha": {strata[it][0]: hectares(belt & ~project & (cover == it)) for it in (1, 2)},
        "reference_region_area_ha": hectares(region & (maps[2011] < 3)),
        "cleared_ha": {before: hectares(cleared(before, after)) for before, after in zip(years, years[1:])},
        "forest_at_start_ha": hectares(cover < 3),
    }


def mosaic():
    land = Landscape("maps-vm0006", 6, 32648, 414_000, 1_515_000)
    strata = {
        1: ("dense", "Closed evergreen forest", 26),
        2: ("open", "Degraded forest", 12),
        3: ("cropland", "Annual upland crops", 1),
        4: ("settlement", "Houses and home gardens", 2),
    }
    project, uses = land.cells([PROJECT]), np.where(land.village_km + 0.06 * land.noise(2) < 0.33, 4, 3)
    cover, maps = np.ones((ROWS, COLUMNS), int), {}
    for year, area_ha in {2009: 1300, 2013: 380, 2017: 340, 2021: 400, 2023: 150}.items():
        # The project's land is all forest at its start, and is then mostly spared.
        exposed = ~project | (year > 2021) & (land.noise(4) > -0.5)
        cover = np.where(land.most_pressed(cover < 3, (cover < 3) & exposed, area_ha), uses, cover)
        cover = np.where(land.most_pressed(cover < 3, (cover == 1) & (exposed | (year <= 2021)), 1.3 * area_ha), 2, cover)
        maps[year] = land.save_map(year, cover, (60, 225) if year == 2013 else None)
    land.save_surroundings()
    land.save_layer("project_area.kml", "KML", [(PROJECT, {"Name": "Project area"})], True)
    land.save_layer("district.geojson", "GeoJSON", [(REGION, {"Name": "District"})])
    land.save_inventory(maps[2021], strata, [2020, 2022])
    land.save_table("strata.csv", "stratum description", [it[:2] for it in strata.values()])

    def household(number):
        is_migrant, amount = number % 5 == 0, lambda mean: round(land.random.gamma(4, mean / 4), 2)
        who = ["migrant", amount(0.3), "within_belt" if number % 10 else "beyond_belt"]
        who = who if is_migrant else ["resident", amount(0.1), ""]
        visit = [f"H{number}", "baseline", "2020-09-21", "valley", "interviewed"]
        return [*visit, *who, amount(6), "yes", 0, amount(0.8), 0, 0, 0]

    asked = "residency cleared_area_ha_yr would_clear_instead fuelwood_use_kg_day fuelwood_from_project_area "
    asked += "fuelwood_sold_kg_yr timber_own_use_m3_yr timber_sold_m3_yr cattle_in_forest_head understory_dry_kg_yr"
    land.save_table("households.csv", "household campaign date community outcome " + asked, map(household, range(1, 81)))
    covers = {1: "forest", 2: "forest", 3: "cropland", 4: "settlement"}
    moved = lambda before, after: hectares(project & (maps[2021] == before) & (maps[2023] == after))
    return {
        "agreeing_points": sum(land.save_ground_points(year, shown, covers) for year, shown in maps.items()),
        "area_ha": {strata[it][0]: hectares(project & (maps[2021] == it)) for it in (1, 2)},
        "protection_ha": {f"{strata[a][0]} {strata[b][0]}": moved(a, b) for a in strata for b in strata if moved(a, b)},
    }


expected = {"maps-vmd0007": frontier(), "maps-vm0006": mosaic()}
(ROOT / "tests/maps/examples.json").write_text(json.dumps(expected, indent=2) + "\n")
