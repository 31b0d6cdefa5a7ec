"""Opens each file as ParaView's File > Open does, and prints what it finds as JSON. Run it with pvpython."""
import json
import sys

from paraview import servermanager, simple


def opened(path):
    reader = simple.OpenDataFile(path)
    reader.UpdatePipeline()
    integrals = servermanager.Fetch(simple.IntegrateVariables(Input=reader))
    return {
        "ranges": {array.Name: array.GetRange(0) for array in reader.PointData.values()},
        "volume": integrals.GetCellData().GetArray("Volume").GetValue(0),
        "name": servermanager.Fetch(reader).GetFieldData().GetAbstractArray("name").GetValue(0),
    }


print(json.dumps([opened(path) for path in sys.argv[1:]]))
