"""The least that Dash can show of Karate: one Cytoscape and two plots, with nothing computed."""

import socket

import dash_cytoscape as cyto
import networkx as nx
from dash import Dash, dcc, html
from waitress.server import create_server


def main() -> None:
    graph = nx.karate_club_graph()
    nodes = [
        {"data": {"id": str(node)}, "position": {"x": 200 * x, "y": 200 * y}}
        for node, (x, y) in nx.circular_layout(graph).items()
    ]
    links = [{"data": {"source": str(u), "target": str(v)}} for u, v in graph.edges]
    figure = {"data": [{"y": [step * slope for step in range(21)]} for slope in (1, 2, 3)]}
    app = Dash(__name__)
    app.layout = html.Div(
        [
            cyto.Cytoscape(id="graph", elements=[*nodes, *links], layout={"name": "preset"}),
            dcc.Graph(id="estimates-chart", figure=figure),
            dcc.Graph(id="comparison-chart", figure=figure),
        ]
    )
    listener = socket.create_server(("127.0.0.1", 0))
    print(f"http://127.0.0.1:{listener.getsockname()[1]}/", flush=True)
    create_server(app.server, sockets=[listener], threads=8).run()


if __name__ == "__main__":
    main()
